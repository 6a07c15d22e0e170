namespace QecHw.Tests.Verification;

/// <summary>
/// Where conda-forge's Verilator differs from Debian's. <c>make test-conda</c> runs all the hardware tests on it.
/// </summary>
[Trait("Category", "Slow")]
public class NewerVerilatorTests : OwnRtlScratch
{
    public NewerVerilatorTests()
    {
        string tools = Path.Combine(Checkout, "artifacts", "conda", "bin");
        Assert.True(File.Exists(Path.Combine(tools, "verilator")), "Run 'tools/bootstrap conda-eda'.");
        Variables["PATH"] = tools + Path.PathSeparator + Environment.GetEnvironmentVariable("PATH");
    }

    /// <summary>If the X has one value in every run, one of these rows has the right output.</summary>
    [Theory]
    [InlineData("checks[8] = ^memory ? 1'b1 : 1'bx;")]
    [InlineData("checks[8] = ^memory ? 1'bx : 1'b0;")]
    public void AnXIsTriedAsZeroAndAsOne(string line)
    {
        Edit(Former, NinthBit, line);
        AssertFails(RunVectors("verilator"), "FAIL: mismatch");
        AssertFails(Cosim(options: "--report r"), "hint +the mismatch depends on unknown bits");
    }

    [Fact]
    public void AFileKeepsANameThatIsNotAscii()
    {
        RouteNinthBit("bufif1 gate (ninth, right, right);");
        File.Move(At(Former), At("façade.sv"));
        Edit("former.json", Former, "façade.sv");
        AssertFails(Cosim(), @"façade\.sv:\d+: bufif1 is a tri-state gate");
    }
}
