using System.Text.Json.Nodes;

namespace QecHw.Tests.Verification;

/// <summary>An X or a Z that reaches an output, which a tool with two states would read as some lucky value.</summary>
public class UnknownTests : OwnRtlScratch
{
    [Theory]
    [InlineData("checks[8] = ^memory ? 1'b1 : 1'bz;")]
    [InlineData("checks[8] = ^memory ? 1'b1 : 1'bx;")]
    [InlineData("checks[8] = ^memory ? 'x : 1'b0;")]
    public void AnUnknownSyndromeBitFailsAndIsRefuted(string line)
    {
        Edit(Former, NinthBit, line);
        AssertFails(Cosim(), "mismatch .* syndrome_o entry 8");
        AssertFails(Prove(), "refuted");
    }

    /// <summary>
    /// Only one frame reaches this X. Whatever value it gets, one of these rows has the right output.
    /// </summary>
    [Theory]
    [InlineData("")]
    [InlineData("~")]
    public void ASelectThatIsOutOfRangeFailsEveryCheck(string inversion)
    {
        Edit(Former, NinthBit, $"checks[8] = ^memory ^ {inversion}errors[{{&errors[1:0], 4'hf}}] & &errors[1:0];");
        AssertFails(Cosim(), "mismatch .* syndrome_o entry 8");
        AssertFails(Prove(), "refuted");
        AssertFails(RunVectors("icarus"), "syndrome_o entry 8 is [xX]");
    }

    /// <summary>Few frames reach this X, so one random value for each batch is often the right one.</summary>
    [Theory]
    [InlineData("")]
    [InlineData("~")]
    public void ASelectThatIsOutOfRangeFailsAnEditedFolderForEverySeed(string inversion)
    {
        const string Code = "--code qircc7+qircc8 --sections 2";
        const string FirstBit = "syndrome_o[0] = ^inner_first_memory";

        // Of ten bits, this selects bit 15 when both bits of the first qubit are set. Otherwise it is masked out.
        string stray = $"{inversion}inner_logical[{{&error_i[1:0], 3'd7}}] & &error_i[1:0]";
        Qechw($"rtl {Code} --out d");
        Edit("d/qechw_syndrome_former.sv", FirstBit, $"{FirstBit} ^ {stray}");

        for (int seed = 1; seed <= 4; seed++)
        {
            string command = $"cosim {Code} --p 0.05 --frames 16 --seed {seed} --dut d --part syndrome-former";
            AssertFails(Run("qechw", $"{command} --no-report"), "mismatch .* syndrome_o entry 0");
        }
    }

    [Fact]
    [Trait("Category", "Slow")]
    public void AFloatingWireFailsInBothSimulatorsAndIsReplayed()
    {
        RouteNinthBit("assign ninth = right ? 1'b1 : 1'bz;");
        AssertFails(RunVectors("verilator"), "FAIL: mismatch");
        AssertFails(RunVectors("icarus"), "FAIL: mismatch");
        AssertFails(Cosim(options: "--report r"), "hint +the mismatch depends on unknown bits");
        AssertFails(Run("qechw", "cosim --code code.json --p 0.05 --dut former.json --replay r/case.json"), "entry 8");
    }

    [Fact]
    public void UnknownsThatReachNoOutputAndWildcardsPass()
    {
        RouteNinthBit(
            """
              wire  gated = errors[0] ? right : 1'bz;
              logic chosen;
              always_comb begin
                chosen = 1'bx;
                casez (errors[1:0])
                  2'b?1: chosen = gated;
                  2'bz0: chosen = right;
                endcase
              end
              assign ninth = chosen;
            """
        );
        AssertPasses(Cosim());
    }

    [Theory]
    [InlineData("ldpc", "--code steane")]
    [InlineData("", "--code bit-flip+bit-flip --sections 1")]
    [Trait("Category", "Slow")]
    public void AControlThatResetsToXFailsAndIsRefuted(string family, string code)
    {
        Qechw($"{family} rtl {code} --out d");
        Edit("d/qechw_control.sv", "busy_q           <= 1'b0;", "busy_q <= 1'bx;");
        AssertFails(Run("qechw", $"{family} cosim {code} --p 0.05 --frames 1 --dut d --no-report"), "mismatch");
        AssertFails(
            Run("qechw", $"{family} prove {code} --dut d --part decoder"),
            "refuted +qechw_control starts idle"
        );
    }

    [Theory]
    [InlineData("")]
    [InlineData("--coverage c")]
    [Trait("Category", "Slow")]
    public void ABlockWithoutItsResetFails(string options)
    {
        Edit(Block, "if (rst)", "if (1'b0)");
        AssertFails(Cosim("block.json", $"--no-report {options}"), "valid_o is 1 in the RTL and 0");
    }

    [Fact]
    [Trait("Category", "Slow")]
    public void ABlockThatNeedsALongerResetFailsUntilItsMapSaysSo()
    {
        Edit(Block, "out_valid <= 1'b0;", "out_valid <= valid_r;");
        JsonNode mismatch = JsonNode.Parse(Cosim("block.json", "--json").Output)!["mismatch"]!;
        Assert.Contains("set \"reset_cycles\": 2", (string)mismatch["hint"]!);
        AssertFails(RunVectors("icarus", "block.json"), "valid_o entry 0 is [xX]");
        AssertFails(RunVectors("verilator", "block.json"), "valid_o entry 0 is 1");

        Edit("block.json", "\"latency\": 2", "\"latency\": 2, \"reset_cycles\": 2");
        AssertPasses(Cosim("block.json"));
        AssertPasses(RunVectors("icarus", "block.json"));
    }

    [Fact]
    public void AResetLengthIsRefusedWithoutAReset()
    {
        Edit("former.json", "\"ports\"", "\"reset_cycles\": 2, \"ports\"");
        Refuses("prove --code code.json --dut former.json", "former.json:6: \"reset_cycles\" is only for");
    }
}
