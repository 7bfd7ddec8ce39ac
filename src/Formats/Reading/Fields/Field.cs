namespace Meshgate.Formats.Reading;

/// <summary>What a column, a property or a key can say about a router, a site or a link.</summary>
internal enum Field
{
    Id,
    Name,
    Role,

    /// <summary>A type, medium or status. An entry can have several.</summary>
    Type,
    Site,
    Barrier,
    Gateway,
    Latitude,
    Longitude,

    /// <summary>Latitude and longitude in one cell.</summary>
    Coordinates,
    X,
    Y,
    Upload,
    Download,
    Uplink,
    Interference,
    Range,
    Radios,
    Channels,

    /// <summary>This and those after it, up to <see cref="Wired"/>, are a link's.</summary>
    From,
    To,
    Capacity,
    Reverse,
    Quality,
    ReverseQuality,
    Etx,
    OneWay,
    Wired,

    /// <summary>What an exported table says of the whole network, as JSON.</summary>
    Settings,
}

/// <summary>A column or property that is read.</summary>
/// <param name="Title">Its name as the file spells it.</param>
/// <param name="Rank">Of two columns for one field, the lower rank counts.</param>
/// <param name="Scale">What turns its unit into ours; null when it names no unit, NaN when the unit is unknown.</param>
internal sealed record Column(Field Field, string Title, int Rank = 0, double? Scale = null)
{
    public bool IsOfLinks => Field is >= Field.From and <= Field.Wired;
}

/// <summary>One value, which is not empty.</summary>
/// <param name="Exact">Whether a program stored it as a number, so that a point in it is a decimal point.</param>
internal readonly record struct Cell(Column Column, string Text, Place Place, bool Exact = false);
