using System.Text.Json.Nodes;
using QecHw.Eda.Synthesis;
using QecHw.Hdl;

namespace QecHw.Tests.Hardware;

/// <summary>The slowest path, by the names in the design's source.</summary>
public class CriticalPathTests : Scratch
{
    /// <summary>Two registers are joined by a wire, and two by a multiplier and then a comparator.</summary>
    private const string Design = """
        module qechw_paths (input clk_i, input [7:0] a_i, output logic quick_o, slow_o);
          logic       quick_q;
          logic [7:0] slow_q;
          (* keep *) logic [7:0] product;
          assign product = slow_q * ~slow_q;
          always_ff @(posedge clk_i) begin
            quick_q <= a_i[0] ^ a_i[1];
            quick_o <= quick_q;
            slow_q  <= a_i;
            slow_o  <= product > 8'd77;
          end
        endmodule
        """;

    [Theory]
    [InlineData("Xilinx")]
    [InlineData("Asic")]
    [Trait("Category", "Slow")]
    public void ThePathOfAKnownDesignGoesFromItsRegisterThroughItsMultiplier(string target)
    {
        var top = new ModuleInterface("qechw_paths", [], []);
        var sources = new SourceSet(top, new() { ["qechw_paths.sv"] = Design });
        Netlist netlist = Yosys.Map(sources, Enum.Parse<Target>(target), 1, _ => { });

        CriticalPath path = StaticTiming.Of(netlist, [], null, _ => { });

        Assert.Equal("slow_q > product", path.Route.ToString());
        Assert.Equal(path.Nanoseconds, path.Route.Waypoints[^1].Nanoseconds);
    }

    [Fact]
    [Trait("Category", "Slow")]
    public void AGivenClockLeavesOurOwnEstimateBesideIt()
    {
        const string Design = "--code steane --message-bits 3 --fraction-bits 0";
        JsonNode figures = JsonFrom($"ldpc synth {Design}");
        JsonNode study = JsonFrom($"ldpc latency {Design} --p 0.05 --frames 20 --clock-mhz 900 --out study");

        JsonNode design = study["designs"]![0]!;
        Assert.Equal(900, (double)design["clock_mhz"]!);
        Assert.Equal((double)figures["clock_mhz"]!, (double)design["estimated_clock_mhz"]!, tolerance: 0.01);
        Assert.Matches(@"u_(x|z)\d+.* > u_check\d+", (string)design["critical_path"]!);
    }
}
