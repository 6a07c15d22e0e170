using System.Numerics;
using System.Text.RegularExpressions;
using QecHw.Codes.Algebra;
using QecHw.Decoding.Design;
using QecHw.Decoding.Graph;
using QecHw.Hdl;

namespace QecHw.Hardware.Generation;

/// <summary>The handwritten files, which travel inside this assembly, and typed interfaces to the modules in rtl/.</summary>
internal static partial class Cells
{
    public static string Source(string file)
    {
        using var reader = new StreamReader(typeof(Cells).Assembly.GetManifestResourceStream(file)!);
        return reader.ReadToEnd();
    }

    /// <summary>A cell and every cell below it, the lowest first.</summary>
    public static IEnumerable<string> WithDependencies(string cell) =>
        Instantiation().Matches(Source(cell + ".sv")).SelectMany(match => WithDependencies(match.Groups[1].Value)).Append(cell).Distinct();

    public static ModuleInterface Stage(Stage stage, int aWidth, int bWidth, int width, int entries, string lifts)
    {
        static Bits Strides(uint[] strides) => Bits.Join(strides.Select(stride => Bits.Constant(16, stride)));

        (int aSize, int bSize) = (stage.A.Table.Size, stage.B?.Table.Size ?? 1);
        return new(
            "qechw_stage",
            [
                ("TermBits", stage.A.Strides.Length), ("MergeBits", stage.MergeBits), ("Width", width), ("Entries", entries), ("Lifts", lifts),
                ("ASize", aSize), ("AWidth", aWidth), ("BSize", bSize), ("BWidth", bWidth),
                ("AStrides", Strides(stage.A.Strides)), ("BStrides", Strides(stage.B?.Strides ?? new uint[stage.A.Strides.Length])),
            ],
            [In("a_i", aSize * aWidth), In("b_i", bSize * bWidth), Out("costs_o", stage.Result.Size * width)]);
    }

    public static ModuleInterface Normalize(int indexBits, int inWidth, int width, int scale) => new(
        "qechw_normalize",
        [("IndexBits", indexBits), ("InWidth", inWidth), ("Width", width), ("Scale", scale)],
        [In("costs_i", inWidth << indexBits), Out("costs_o", width << indexBits)]);

    public static ModuleInterface Relabel(int width) =>
        new("qechw_relabel", [("Width", width)], [In("costs_i", 4 * width), In("pure_error_i", 2), Out("costs_o", 4 * width)]);

    public static ModuleInterface Decision(int width) =>
        new("qechw_decision", [("Width", width)], [In("costs_i", 4 * width), In("margin_i", width), Out("pauli_o", 2), Out("confident_o")]);

    public static ModuleInterface Control(int periods) => new(
        "qechw_control",
        [("Periods", periods), ("PeriodWidth", WidthOf(periods - 1)), ("IterationWidth", DecoderDesign.IterationBits)],
        [
            In("clk_i"), In("rst_ni"), In("syndrome_valid_i"), Out("syndrome_ready_o"), In("max_iterations_i", DecoderDesign.IterationBits),
            In("stop_early_i"), In("confident_i"), Out("estimate_valid_o"), In("estimate_ready_i"),
            Out("iterations_o", DecoderDesign.IterationBits), Out("run_o"), Out("period_o", WidthOf(periods - 1)),
        ]);

    /// <summary>Chains a map from (state, input) to (state, output). A map without a state gets one idle bit of it.</summary>
    public static ModuleInterface LinearChain(LinearMap map, int stateWidth, int outWidth, int steps)
    {
        if (stateWidth == 0)
        {
            return LinearChain(LinearMap.Of(map.Images.Length + 1, word => map.Apply(word >> 1) << 1), 1, outWidth, steps);
        }
        static IEnumerable<Bits> Rows(LinearMap m, int count) => Gf2.Transpose(m.Images, count).Select(row => Bits.Pattern(m.Images.Length, row));

        List<LinearMap> powers = [LinearMap.Of(stateWidth, state => map.Apply(state) & ((1u << stateWidth) - 1))];
        while (powers.Count < WidthOf(steps))
        {
            LinearMap last = powers[^1];
            powers.Add(LinearMap.Of(stateWidth, state => last.Apply(last.Apply(state))));
        }
        int inWidth = map.Images.Length - stateWidth;
        return new(
            "qechw_linear_chain",
            [
                ("Steps", steps), ("StateWidth", stateWidth), ("InWidth", inWidth), ("OutWidth", outWidth), ("Levels", powers.Count),
                ("Matrix", Bits.Join(Rows(map, stateWidth + outWidth))), ("Powers", Bits.Join(powers.SelectMany(power => Rows(power, stateWidth)))),
            ],
            [In("state_i", stateWidth), In("data_i", steps * inWidth), Out("data_o", steps * outWidth), Out("state_o", stateWidth)]);
    }

    /// <summary>The bits needed for values up to <paramref name="max"/>.</summary>
    public static int WidthOf(int max) => BitOperations.Log2((uint)max) + 1;

    private static Declaration In(string name, int width = 1) => new(name, width, Direction.Input);

    private static Declaration Out(string name, int width = 1) => new(name, width, Direction.Output);

    [GeneratedRegex(@"^ +(qechw_\w+) #", RegexOptions.Multiline)]
    private static partial Regex Instantiation();
}
