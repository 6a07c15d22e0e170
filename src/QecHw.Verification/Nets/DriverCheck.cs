using QecHw.Core;
using QecHw.Eda.Preprocessing;
using QecHw.Eda.Synthesis;
using QecHw.Hdl;

namespace QecHw.Verification.Nets;

/// <summary>Looks for nets with several drivers in a user's RTL.</summary>
/// <remarks>Where two drivers disagree the net is unknown, but Verilator lets one of them win without a word.</remarks>
internal static class DriverCheck
{
    private const string Top = "qechw_tops";

    /// <summary>A sentence for each such net. If Yosys cannot say, there are none, and the user is told.</summary>
    /// <param name="sources">Nothing is checked unless some are a user's.</param>
    /// <param name="tops">The modules under test.</param>
    /// <param name="note">Told why there was no check.</param>
    public static string[] Faults(RtlSources sources, IReadOnlyList<ModuleInterface> tops, Action<string> note)
    {
        if (sources.Folder is null)
        {
            return [];
        }
        if (!Yosys.IsInstalled)
        {
            note("without Yosys, the RTL is not checked for nets with several drivers.");
            return [];
        }
        try
        {
            return [.. Check(sources, tops).SeveralDrivers];
        }
        catch (ToolException e)
        {
            string cause = e.Message.Split('\n')[^1];
            note($"the RTL is not checked for nets with several drivers, since Yosys cannot read it: {cause}");
            return [];
        }
    }

    /// <summary>Each module is checked once and on its own, so a large design takes no longer than its parts.</summary>
    private static WiringReport Check(RtlSources sources, IReadOnlyList<ModuleInterface> tops)
    {
        FlatSources users = Preprocessor.ForSynthesis(sources, tops);
        KeyValuePair<string, string>[] hdl =
        [
            new(FlatSources.FileName, users.Design.Text),
            .. sources.Texts,
            new(Top + ".sv", TopsHolder.Emit(Top, tops)),
        ];
        string script = $"""
            read_verilog -sv -defer {string.Join(' ', hdl.Select(file => file.Key))}
            hierarchy -top {Top}
            {WiringReport.DriversScript}
            """;
        string log = Yosys.Job(script, [.. hdl, .. users.MemoryTexts()], WiringReport.FileName).Run(() => { })[0];
        return new WiringReport(log);
    }
}
