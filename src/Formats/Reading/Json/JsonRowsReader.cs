namespace Meshgate.Formats.Reading;

/// <summary>Reads a JSON list of objects as the rows of a table.</summary>
internal static class JsonRowsReader
{
    public static string Read(JsonValue root, Draft draft)
    {
        foreach (var item in root.Items("the file"))
        {
            var entry = new Entry(item.Place, typed: true, draft.Notes);
            item.CopyTo(entry, draft.Columns, "an entry of the list");
            new Feature(entry).AddTo(draft);
        }

        return "JSON list";
    }
}
