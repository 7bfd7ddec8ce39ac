namespace Meshgate.Client.Output;

/// <summary>A column of a table. A plain string is a column of text.</summary>
internal readonly record struct Column(string Header, bool IsNumber = false)
{
    public static implicit operator Column(string header) => new(header);

    /// <summary>A column that is aligned to the right.</summary>
    public static Column Number(string header) => new(header, IsNumber: true);
}
