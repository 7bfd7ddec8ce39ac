using System.Text.RegularExpressions;
using Meshgate.Model;

namespace Meshgate.Formats.Reading;

/// <summary>The names that people give to columns and properties, in any case, with any separators and a unit.</summary>
internal static partial class Vocabulary
{
    private static readonly (Field Field, string Names)[] Fields =
    [
        (Field.Id, "id nodeid routerid siteid deviceid identifier node router nodenumber nn ap knoten"),
        (Field.Name, "name nodename routername sitename devicename hostname label title host device nom nombre nome bezeichnung"),
        (Field.Role, "role"),
        (Field.Type, "type kind status state medium linktype linkstatus nodetype technology category"),
        (Field.Site, "site issite candidate"),
        (Field.Barrier, "barrier isbarrier"),
        (Field.Gateway, "gateway isgateway existinggateway gw hasuplink"),
        (Field.Latitude, "latitude lat gpslatitude gpslat breitengrad breite latitud latitudine"),
        (Field.Longitude, "longitude lon lng long gpslongitude gpslon gpslng gpslong längengrad länge longitud longitudine"),
        (Field.Coordinates, "latlon latlng latlong latitudelongitude wkt coordinates coords gps"),
        (Field.X, "x easting east xcoord xcoordinate posx xpos"),
        (Field.Y, "y northing north ycoord ycoordinate posy ypos"),
        (Field.Upload, "upload uploaddemand uploadrate uploadspeed demand"),
        (Field.Download, "download downloaddemand downloadrate downloadspeed"),
        (Field.Uplink, "uplink uplinkcapacity uplinklimit"),
        (Field.Interference, "interference interferencerange"),
        (Field.Range, "range radiorange"),
        (Field.Radios, "radios radiocount"),
        (Field.Channels, "channels channel"),
        (Field.From, "from source src fromid sourceid fromnode sourcenode fromrouter nodea node1 routera router1 sitea von"),
        (Field.To, "to target dst dest destination toid targetid tonode targetnode torouter nodeb node2 routerb router2 siteb nach"),
        (Field.Capacity, "capacity linkcapacity bandwidth rate bitrate speed linkspeed throughput mbps mbits"),
        (Field.Reverse, "reverse reversecapacity"),
        (Field.Quality, "quality linkquality tq lq sourcetq"),
        (Field.ReverseQuality, "reversequality targettq nlq"),
        (Field.Etx, "etx"),
        (Field.OneWay, "oneway directed"),
        (Field.Wired, "wired iswired"),
        (Field.Settings, "meshgate"),
    ];

    private static readonly Dictionary<string, (Field Field, int Rank)> Names = Fields
        .SelectMany(entry => entry.Names.Split(' ').Select((name, rank) => (name, (entry.Field, rank)))).ToDictionary();

    private static readonly Dictionary<string, double> Lengths = Units(
        ("m meter meters metre metres", 1), ("km kilometers kilometres", 1000), ("ft feet", 0.3048), ("mi miles", 1609.344));

    private static readonly Dictionary<string, double> Rates = Units(
        ("mbps mbits mbit mbs mbitps", 1), ("kbps kbits kbit kbs", 1e-3), ("gbps gbits gbit gbs", 1e3), ("bps bits", 1e-6));

    private static readonly Dictionary<string, double> Angles = Units(("deg degrees decimal decimaldegrees dd dms wgs84", 1));
    private static readonly Dictionary<string, double> Shares = Units(("percent pct", 0.01));

    /// <returns>Null for a name that means nothing here.</returns>
    public static Column? Find(string title)
    {
        if (title.Length > 100) return null;
        var key = Key(title.Replace("%", "percent", StringComparison.Ordinal));
        if (Names.TryGetValue(key, out var plain)) return new Column(plain.Field, title, plain.Rank);
        for (var end = key.Length - 1; end > 0; end--)
        {
            if (!Names.TryGetValue(key[..end], out var named) || UnitsOf(named.Field) is not { } units) continue;
            if (units.TryGetValue(key[end..], out var scale) || (key[end..] is ['i', 'n', .. var unit] && units.TryGetValue(unit, out scale)))
                return new Column(named.Field, title, named.Rank, BytesPerSecond().IsMatch(title) ? 8 * scale : scale);
        }

        // A remark in brackets is harmless, unless it stands where a unit would.
        var bracket = title.IndexOfAny(['(', '[']);
        if (bracket <= 0 || !Names.TryGetValue(Key(title[..bracket]), out var remarked)) return null;
        var needsUnit = UnitsOf(remarked.Field) is { } kind && (kind == Lengths || kind == Rates);
        return new Column(remarked.Field, title, remarked.Rank, needsUnit ? double.NaN : null);
    }

    /// <summary>The known name that an unknown one is a slip of the finger away from.</summary>
    public static string? Resembling(string title)
    {
        var key = Key(Quote.Bare(title));
        var stems = Rates.Keys.Where(unit => key.EndsWith(unit, StringComparison.Ordinal)).Select(unit => key[..^unit.Length]).Append(key).ToList();
        return Fields.Select(entry => entry.Names.Split(' ')[0]).FirstOrDefault(name => name.Length > 5 && stems.Any(stem =>
            Math.Abs(stem.Length - name.Length) <= 1 && stem[0] == name[0] && (Spelling.Edits(stem, name) <= 1 || stem.Order().SequenceEqual(name.Order()))));
    }

    /// <summary>Only the letters and digits, in lower case.</summary>
    public static string Key(string text) => string.Concat(text.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    private static Dictionary<string, double>? UnitsOf(Field field) => field switch
    {
        Field.X or Field.Y or Field.Interference or Field.Range => Lengths,
        Field.Upload or Field.Download or Field.Uplink or Field.Capacity or Field.Reverse => Rates,
        Field.Latitude or Field.Longitude => Angles,
        Field.Quality or Field.ReverseQuality => Shares,
        _ => null,
    };

    private static Dictionary<string, double> Units(params (string Names, double Scale)[] units) =>
        units.SelectMany(unit => unit.Names.Split(' ').Select(name => (name, unit.Scale))).ToDictionary();

    [GeneratedRegex("[kKMG]B/s")]
    private static partial Regex BytesPerSecond();
}
