using System.Text.RegularExpressions;
using QecHw.Core;
using QecHw.Eda.Synthesis;
using QecHw.Hdl;

namespace QecHw.Eda.Preprocessing;

/// <summary>The values that a design's Verilog gives to the generics of entities, as Yosys elaborates it.</summary>
internal sealed partial class GenericValues
{
    private const string Holder = "qechw_generics";
    private const string Report = "cells.txt";

    private readonly ILookup<string, Match> cells;

    /// <param name="design">It leaves undefined the modules whose parameters are wanted.</param>
    /// <param name="tops">What a testbench instantiates.</param>
    public GenericValues(FlatText design, IEnumerable<ModuleInterface> tops)
    {
        // No parameter depends on what a memory holds.
        FlatText bare = design.With(MemoryLoad().Matches(design.Code).Select(call => ((Capture)call, "begin end")));
        string script = $"""
            read_verilog -sv -defer {FlatSources.FileName} {Holder}.sv
            hierarchy -top {Holder}
            tee -q -o {Report} dump t:*__*
            """;
        KeyValuePair<string, string>[] files =
        [
            new(FlatSources.FileName, bare.ForYosys().Text),
            new(Holder + ".sv", TopsHolder.Emit(Holder, tops)),
        ];
        string dump = Yosys.Job(script, files, Report).Run(() => { })[0];
        cells = Cell().Matches(dump).ToLookup(cell => cell.Groups["type"].Value);
    }

    /// <summary>Each different set, in the order of the instance's generics.</summary>
    public List<int[]> Of(VhdlInstance instance) =>
        [
            .. cells[instance.Name]
                .Select(cell => instance.Generics.Select(generic => ValueOf(cell, generic)).ToArray())
                .DistinctBy(values => string.Join(' ', values)),
        ];

    /// <summary>Yosys writes a decimal number, or a width and that many bits.</summary>
    private static int ValueOf(Match cell, string generic)
    {
        Match number = Regex.Match(
            cell.Value,
            $@"parameter (?<signed>signed )?\\{generic} (?:(?<decimal>-?\d+)|\d+'s?(?<bits>[01]{{1,32}}))\n"
        );
        if (!number.Success)
        {
            throw new InputException($"Verilog gives the generic {generic} a value that is not a 32-bit whole number.");
        }
        if (number.Groups["decimal"].Success)
        {
            return int.Parse(number.Groups["decimal"].Value, null);
        }
        string bits = number.Groups["bits"].Value;
        return Convert.ToInt32(bits.PadLeft(32, number.Groups["signed"].Success ? bits[0] : '0'), 2);
    }

    [GeneratedRegex(@"\$readmem[hb]\s*\([^;]*;")]
    private static partial Regex MemoryLoad();

    [GeneratedRegex(@"  cell \\(?<type>\w+) .*\n(?:    parameter .*\n)*")]
    private static partial Regex Cell();
}
