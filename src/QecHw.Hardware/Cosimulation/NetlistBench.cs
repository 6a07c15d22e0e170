using System.Text.RegularExpressions;
using QecHw.Codes;
using QecHw.Codes.Files;
using QecHw.Hardware.Generation;
using QecHw.Hardware.Simulation;
using QecHw.Hardware.Synthesis;

namespace QecHw.Hardware.Cosimulation;

/// <summary>Compiles the stream decoder's synthesized netlist, with the models of its cells that come with Yosys.</summary>
internal static partial class NetlistBench
{
    /// <summary>LUTs or gates. A netlist of this size takes Verilator some minutes.</summary>
    private const int MaxLogic = 40_000;

    public static CompiledBench Build(HardwareDesign hardware, Target target, int threads, Action<string> note)
    {
        if (target == Target.Ecp5)
        {
            throw new InputException("netlists are simulated for ice40, xilinx and asic.");
        }
        Verilator.CheckSize(hardware);
        var sources = SourceSet.StreamDecoder(hardware);
        Netlist netlist = Yosys.Map(sources, target, threads, note);
        if (netlist.Area.Logic > MaxLogic)
        {
            throw new InputException($"this netlist has {netlist.Area.Logic} {target.LogicName()}; at most {MaxLogic} are simulated. Use a smaller code.");
        }
        if (target == Target.Xilinx && netlist.Area.BlockRamBits > 0)
        {
            throw new InputException("this netlist has block RAM, of which Yosys has no xilinx model. Use --netlist ice40.");
        }

        // Reading the library once more makes Yosys say where it keeps it.
        string locate = target == Target.Asic ? "tee -q -o library.txt log" : $"design -reset\ntee -q -o library.txt read_verilog -lib -defer +/{target.Spelling()}/cells_sim.v";
        string[] results = netlist.Flattened([], $"memory_collect\nsplitnets\nopt_clean -purge\nwrite_verilog -noattr netlist.v\n{locate}", ["netlist.v", "library.txt"]).Run(() => { });
        string models = LibraryPath().Match(results[1]) is { Success: true } path ? File.ReadAllText(path.Groups[1].Value) : "";
        var files = new OrderedDictionary<string, string> { ["cells.v"] = "`define NO_ICE40_DEFAULT_ASSIGNMENTS\n" + models, ["netlist.v"] = results[0] };
        return Verilator.Build(new Bench([("u_top", sources.Top)], []), files, note, optimize: false);
    }

    [GeneratedRegex("frontend: (/.*cells_sim.v)")]
    private static partial Regex LibraryPath();
}
