namespace QecHw.Hdl;

internal static class Names
{
    public static string Checked(string name) =>
        name is [not (>= '0' and <= '9'), ..] && name.All(c => char.IsAsciiLetterOrDigit(c) || c == '_')
            ? name
            : throw new ArgumentException($"'{name}' is not an identifier.");

    /// <summary>Every line of the text behind a comment marker, so that none of it can become code.</summary>
    public static string Comment(string marker, string text) =>
        string.Join('\n', text.ReplaceLineEndings("\n").Split('\n').Select(line => $"{marker} {line}".TrimEnd()));
}
