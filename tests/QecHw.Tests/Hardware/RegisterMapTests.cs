using System.Text.Json.Nodes;

namespace QecHw.Tests.Hardware;

/// <summary>What a generated folder gives the software and the tools around its AXI shell.</summary>
public class RegisterMapTests : Scratch
{
    private const string Turbo = "rtl --code bit-flip+qircc8 --sections 3 --window 4";

    [Fact]
    public void SoftwareThatKnowsOnlyTheHeaderDrivesTheRtlAndMeetsNoUnknown()
    {
        string firmware = Path.Combine(Checkout, "tests/QecHw.Tests/Hardware/Firmware");
        Qechw($"{Turbo} --per-qubit-costs --out .");
        string flags = "-std=c99 -Wall -Wextra -Wconversion -pedantic -Werror -I.";
        Assert.Equal(new Ran(0, "", ""), Run("gcc", $"{flags} -o firmware \"{firmware}/firmware.c\""));
        Write("accesses.svh", Run(At("firmware"), "").Output);

        Ran compiled = Run("iverilog", $"-g2012 -s board -o board -f axi_cdc_decoder.f \"{firmware}/board.sv\"");

        Assert.True(compiled.Status == 0, compiled.Errors);
        Assert.Equal(new Ran(0, "PASS\n", ""), Run("vvp", "-n board"));
    }

    /// <summary>Users' software holds these offsets and this hash, so the stored map is never updated.</summary>
    [Fact]
    public void TheManifestHasTheStoredMapAndThePageHasEachRegister()
    {
        Qechw($"{Turbo} --iterations 21 --margin 5 --out .");

        JsonNode axi = JsonNode.Parse(Read("manifest.json"))!["axi"]!;

        string stored = File.ReadAllText(Path.Combine(Checkout, "tests/QecHw.Tests/Stored/axi.json"));
        Assert.Equal(JsonNode.Parse(stored)!.ToJsonString(), axi.ToJsonString());
        Assert.All(axi["registers"]!.AsArray(), register =>
            Assert.Contains($"| 0x{(int)register!["offset"]!:x2} | `{register["name"]}` |", Read("registers.md"))
        );

        // 5 nats are 20 steps of a quarter.
        Assert.Contains("QECHW_AXI_MAX_ITERATIONS_RESET 0x00000015u", Read("qechw_registers.h"));
        Assert.Contains("QECHW_AXI_STOP_MARGIN_RESET 0x00000014u", Read("qechw_registers.h"));
    }

    /// <summary>Tcl runs the script and the constraints, and prints each of Vivado's own commands.</summary>
    [Fact]
    public void TheShellWithThreeClocksIsRoutedWithEachCrossingBoundedAndEachPortTimed()
    {
        Qechw("ldpc rtl --code steane --per-qubit-costs --top axi-cdc-decoder --clock-mhz 250 --out .");
        const string Vivado = """
            proc unknown args { puts $args }
            proc get_ports names { return $names }
            proc get_clocks names { return $names }
            proc read_xdc args { source [lindex $args end] }
            source qechw_route.tcl

            """;
        Write("vivado.tcl", Vivado);

        string log = Run("tclsh", "vivado.tcl").Output;

        Assert.Contains("synth_design -top qechw_ldpc_axi_cdc_decoder ", log);
        Assert.Contains("toplevel: qechw_ldpc_axi_cdc_decoder\n", Read("qechw_decoder.core"));
        Assert.Contains("set_false_path -from rst_ni\n", log);
        foreach (string stream in new[] { "s_axis", "m_axis" })
        {
            Assert.Contains($"create_clock -name {stream}_clk -period 4 {stream}_clk_i\n", log);
            Assert.Contains($"set_max_delay -datapath_only -from {stream}_clk -to clk 4\n", log);
            Assert.Contains($"set_max_delay -datapath_only -from clk -to {stream}_clk 4\n", log);
            Assert.Matches($"_delay -clock {stream}_clk 0 .*{stream}_tvalid", log);
            Assert.DoesNotMatch($"_delay -clock clk .*{stream}_", log);
        }
        Assert.Matches("set_input_delay -clock clk 0 .*s_axil_awvalid.*s_prior_tvalid", log);
        Ran lint = Run("verilator", "--lint-only -Wall -f axi_cdc_decoder.f");
        Assert.Equal((0, ""), (lint.Status, lint.Errors));
    }

    [Theory]
    [InlineData("ldpc rtl --code steane --out d --architecture pipelined", "built only as an array")]
    [InlineData("ldpc simulate --code steane --p 0.1 --architecture folded", "built only as an array")]
    [InlineData("ldpc synth --code steane --decoder bp-osd", "one of those that have RTL: min-sum|relay")]
    [InlineData("ldpc vectors --code steane --p 0.1 --part axi-decoder --out d", "vectors cannot drive the bus")]
    public void WhatIsNotBuiltIsRefused(string command, string complaint) => Refuses(command, complaint);

    [Fact]
    public void NamingTheDefaultDecoderAndArchitectureChangesNothing()
    {
        Qechw("ldpc rtl --code steane --out plain");
        Qechw("ldpc rtl --code steane --decoder min-sum --architecture array --out named");
        Assert.Equal(Read("plain/manifest.json"), Read("named/manifest.json"));
    }
}
