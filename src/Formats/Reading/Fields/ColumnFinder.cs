namespace Meshgate.Formats.Reading;

/// <summary>Looks each of a file's column or property names up once, and notes which are read and which are not.</summary>
internal sealed class ColumnFinder(Draft draft)
{
    private readonly Dictionary<string, Column?> _seen = [];

    public Column? Find(string title)
    {
        if (_seen.TryGetValue(title, out var column)) return column;
        if (_seen.Count == ReadLimits.Columns) throw ReadLimits.Passed(draft.Name, ReadLimits.Columns, "different column or property names");
        _seen[title] = column = Vocabulary.Find(title);
        if (title.Length == 0) return null;
        (column is null ? draft.Notes.ColumnsIgnored : draft.Notes.ColumnsRead).Add(Quote.Bare(title));
        if (column is null && Vocabulary.Resembling(title) is { } known) draft.Notes.Count(Fault.MisspeltColumn, $"{Quote.Of(title)} ({known}?)");
        return column;
    }
}
