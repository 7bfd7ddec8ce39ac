using System.Globalization;
using System.Text;
using ExcelDataReader;
using Meshgate.Model;

namespace Meshgate.Formats.Reading;

/// <summary>Reads every visible sheet of a workbook that has a header. A sheet's name can make it one of sites or barriers.</summary>
internal static class XlsxReader
{
    // The library asks for Windows-1252 even where it has no use for it.
    static XlsxReader() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static string Read(InputFile file, Draft draft)
    {
        using var book = Guarded(file, () => ExcelReaderFactory.CreateOpenXmlReader(InputFile.StreamOf(file.Bytes)));
        var (found, first) = (false, (Row?)null);
        do
        {
            using var rows = Rows(file, book).GetEnumerator();
            var top = Rest(rows).Take(ReadLimits.HeaderRow).ToList();
            first ??= top.FirstOrDefault();
            if (book.VisibleState == "visible" && Header.Find(top) is { } header && (!found || header.HasPositions || header.HasEnds))
            {
                new TableReader(draft, header, RoleOf(book, draft), DecimalMarks.None).Read(top.Concat(Rest(rows)));
                found = true;
            }
            else if (top.Count > 0)
            {
                draft.Notes.Count(Fault.UnusedSheet, book.Name);
            }
        }
        while (Guarded(file, book.NextResult));
        return found ? "XLSX" : throw Header.Missing(file.Name, first, draft.Purpose);
    }

    /// <summary>Operators also call their routers sites, so a sheet "Sites" holds candidates only beside one of routers.</summary>
    private static Role RoleOf(IExcelDataReader sheet, Draft draft) => Roles.Named(sheet.Name?.TrimEnd('s', 'S')) switch
    {
        Role.Site when draft.Routers.Count > 0 || draft.Purpose == Purpose.Sites => Role.Site,
        Role.Barrier => Role.Barrier,
        _ => Role.Router,
    };

    private static IEnumerable<Row> Rest(IEnumerator<Row> rows)
    {
        while (rows.MoveNext()) yield return rows.Current;
    }

    private static IEnumerable<Row> Rows(InputFile file, IExcelDataReader sheet)
    {
        var source = $"{file.Name}, sheet {Quote.Of(sheet.Name ?? "")}";
        for (var line = 1; Guarded(file, sheet.Read); line++)
        {
            if (line > ReadLimits.Lines) throw ReadLimits.Passed(source, ReadLimits.Lines, "rows");
            var exact = new bool[sheet.FieldCount];
            for (var i = 0; i < exact.Length; i++) exact[i] = sheet.GetValue(i) is double;
            if (Row.Of(new Place(source, line, InSheet: true), exact.Length, i => Text(sheet, i), exact) is { } row) yield return row;
        }
    }

    private static string Text(IExcelDataReader sheet, int column) => sheet.GetValue(column) switch
    {
        null => "",

        // The format 000 shows the number 7 as 007, and that is the id that people know.
        double number when double.IsInteger(number) && sheet.GetNumberFormatString(column) is ['0', '0', ..] format && format.All(digit => digit == '0') =>
            number.ToString(format, CultureInfo.InvariantCulture),
        DateTime date => date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture),
        var value => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
    };

    /// <summary>The library reports a damaged workbook by whatever exception it runs into.</summary>
    private static T Guarded<T>(InputFile file, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            throw new InputException($"{file.Name}: the workbook is damaged. Open it and save it again, as XLSX or CSV.", error);
        }
    }
}
