namespace Meshgate.Formats.Reading;

/// <summary>Text from a file as it goes into a message: short, and on one line.</summary>
internal static class Quote
{
    private const int Longest = 60;

    public static string Of(string text) => $"'{Bare(text)}'";

    public static string Bare(string text)
    {
        var start = text.Length <= Longest ? text : text[..(char.IsHighSurrogate(text[Longest - 1]) ? Longest - 1 : Longest)] + "...";
        return string.Concat(start.Select(letter => char.IsControl(letter) ? ' ' : letter));
    }
}
