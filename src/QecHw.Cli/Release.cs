namespace QecHw.Cli;

/// <summary>Which release of the program this is.</summary>
internal static class Release
{
    /// <summary>Such as 0.1.0.</summary>
    public static string Version => typeof(Release).Assembly.GetName().Version!.ToString(3);
}
