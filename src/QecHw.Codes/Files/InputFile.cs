using System.Text;

namespace QecHw.Codes.Files;

/// <summary>Opens a user's file, or standard input for <c>-</c>.</summary>
internal static class InputFile
{
    public static string NameOf(string path) => path == "-" ? "standard input" : path;

    public static Stream Open(string path)
    {
        if (Directory.Exists(path))
        {
            throw new InputException($"{path} is a folder, not a file.");
        }
        try
        {
            return new BufferedStream(path == "-" ? Console.OpenStandardInput() : new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, 0), 1 << 16);
        }
        catch (Exception e) when (e is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            throw new InputException($"{path}: no such file.");
        }
    }

    /// <summary>Reads UTF-8, or whatever a byte order mark announces.</summary>
    public static StreamReader OpenText(string path, Stream? stream = null) => new(stream ?? Open(path), Encoding.UTF8, detectEncodingFromByteOrderMarks: true, 1 << 16);
}
