using System.Text.RegularExpressions;

namespace QecHw.Hdl;

/// <summary>Keeps names and comments from turning into code when they are printed.</summary>
internal static partial class Names
{
    public static bool IsIdentifier(string name) =>
        name.Length > 0 && !char.IsAsciiDigit(name[0]) && name.All(c => char.IsAsciiLetterOrDigit(c) || c == '_');

    /// <summary>Identifiers joined by dots, each of which may have constant indices or a range.</summary>
    public static bool IsPath(string path) => path.Split('.').All(step => IsIdentifier(Indices().Replace(step, "")));

    /// <summary>A name that a user gave. Nothing else of a user's ever goes into HDL as a name.</summary>
    /// <param name="name">As it was given.</param>
    /// <param name="refusal">Makes the error from a complaint, and says where the name came from.</param>
    public static string Given(string name, Func<string, Exception> refusal)
    {
        if (!IsIdentifier(name))
        {
            throw refusal($"'{name.ReplaceLineEndings(" ")}' is not a name of letters, digits and underscores.");
        }
        return name;
    }

    /// <summary>A name that a generator made.</summary>
    public static string Checked(string name) => Given(name, complaint => new ArgumentException(complaint));

    /// <summary>Every line of the text behind a comment marker, so that none of it can become code.</summary>
    public static string Comment(string marker, string text)
    {
        string[] lines = text.ReplaceLineEndings("\n").Split('\n');
        return string.Join('\n', lines.Select(line => $"{marker} {line}".TrimEnd()));
    }

    [GeneratedRegex(@"(\[[0-9]{1,9}(:[0-9]{1,9})?\])+\z")]
    private static partial Regex Indices();
}
