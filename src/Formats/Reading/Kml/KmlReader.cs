using System.Text;
using System.Text.RegularExpressions;
using System.Xml;

namespace Meshgate.Formats.Reading;

/// <summary>Reads the placemarks of a KML document in one pass, whatever its folders and namespaces. It opens nothing else.</summary>
internal sealed partial class KmlReader(string file, XmlReader xml, Draft draft)
{
    private static readonly Column PlacemarkName = new(Field.Name, "name", Rank: int.MaxValue);

    private readonly ColumnFinder _columns = new(draft);
    private readonly string[] _path = new string[ReadLimits.Nesting];
    private readonly StringBuilder _text = new();
    private Feature? _placemark;
    private string _dataName = "";

    private Place Here => new(file, ((IXmlLineInfo)xml).LineNumber);

    public static string Read(string file, ArraySegment<byte> text, Draft draft)
    {
        // XML allows nothing before its declaration, so blank lines there are skipped and counted.
        var blank = text.Count - text.AsSpan().TrimStart(" \t\r\n"u8).Length;
        var settings = new XmlReaderSettings
        {
            DtdProcessing = DtdProcessing.Ignore,
            XmlResolver = null,
            CheckCharacters = false,
            IgnoreComments = true,
            IgnoreWhitespace = true,
            LineNumberOffset = text.AsSpan(0, blank).Count((byte)'\n'),
        };
        try
        {
            using var source = new StreamReader(InputFile.StreamOf(text[blank..]), Encoding.UTF8);
            using var xml = XmlReader.Create(source, settings);
            new KmlReader(file, xml, draft).ReadAll();
            return "KML";
        }
        catch (XmlException error)
        {
            var cause = LineSuffix().Replace(error.Message, "");
            throw new Place(file, Math.Max(1, error.LineNumber)).Error($"the XML is broken. {(cause.Length > 200 ? Quote.Bare(cause) : cause)} " +
                "Check the tags here, write & as &amp; and use no entities of your own, or export the file again.");
        }
    }

    private void ReadAll()
    {
        xml.MoveToContent();
        if (xml.LocalName is not ("kml" or "Document" or "Folder" or "Placemark"))
            throw Here.Error($"this is XML that starts with {Quote.Of(xml.Name)}, not KML. Use {FormatDetector.Known}.");
        do
        {
            if (xml.NodeType == XmlNodeType.Element) Open();
            else if (xml.NodeType is XmlNodeType.Text or XmlNodeType.CDATA && IsRead(_path[xml.Depth - 1])) _text.Append(xml.Value);
            if (xml.NodeType == XmlNodeType.EndElement || xml.IsEmptyElement) Close();
        }
        while (xml.Read());
    }

    private static bool IsRead(string element) => element is "name" or "coordinates" or "value" or "SimpleData";

    private void Open()
    {
        if (xml.Depth == ReadLimits.Nesting) throw ReadLimits.Passed(Here, ReadLimits.Nesting, "levels of nesting");
        _path[xml.Depth] = xml.LocalName;
        _text.Clear();
        if (xml.LocalName == "Placemark") _placemark = new Feature(new Entry(Here, typed: false, draft.Notes));
        else if (xml.LocalName is "Data" or "SimpleData") _dataName = xml.GetAttribute("name") ?? "";
        else if (xml.LocalName == "NetworkLink") draft.Notes.Count(Fault.NetworkLink, Here.Within);
    }

    private void Close()
    {
        switch (xml.LocalName, xml.Depth > 0 ? _path[xml.Depth - 1] : "", _placemark)
        {
            case ("Placemark", _, { } placemark):
                placemark.AddTo(draft);
                _placemark = null;
                break;
            case ("name", "Placemark", { } placemark) when Text() is var name && !name.StartsWith("Untitled ", StringComparison.Ordinal):
                placemark.Entry.Add(new Cell(PlacemarkName, name, Here));
                break;
            case ("coordinates", "Point", { } placemark):
                placemark.Points.AddRange(Vertices(Text()).Take(1));
                break;
            case ("coordinates", _, { } placemark):
                placemark.Lines.Add(Vertices(Text()));
                break;
            case ("value", "Data", not null) or ("SimpleData", _, not null):
                if (_columns.Find(_dataName) is { } column) _placemark!.Entry.Add(new Cell(column, Text(), Here));
                break;
            case ("value", "Data", null) when _dataName == "meshgate":
                NetworkFileReader.ReadExported(Text(), Here, draft);
                break;
        }
    }

    private string Text() => Entry.Tidy(_text.ToString());

    /// <summary>Each tuple is longitude, latitude and perhaps altitude. People put spaces after the commas, against the rules.</summary>
    private static IEnumerable<Vertex> Vertices(string coordinates)
    {
        for (var tuple = Tuple().Match(coordinates); tuple.Success; tuple = tuple.NextMatch())
        {
            yield return tuple.Groups["extra"].Success
                ? default
                : new Vertex(Numbers.Plain(tuple.Groups["east"].ValueSpan), Numbers.Plain(tuple.Groups["north"].ValueSpan));
        }
    }

    [GeneratedRegex(@"(?<east>[^\s,]+)(\s*,\s*(?<north>[^\s,]+)(\s*,\s*[^\s,]+(?<extra>,\S+)?)?)?", RegexOptions.ExplicitCapture)]
    private static partial Regex Tuple();

    [GeneratedRegex(@" Line \d+, position \d+\.$")]
    private static partial Regex LineSuffix();
}
