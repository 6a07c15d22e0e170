using QecHw.Codes.Algebra;
using QecHw.Codes.Circuits;
using QecHw.Codes.Encoders;
using QecHw.Codes.Files;

namespace QecHw.Tests.CodeDesign;

public class CliffordTests : Scratch
{
    /// <summary>There are 720 symplectic maps on two qubits. The bounds are the 0.1% and 99.9% points of chi-squared with 719 degrees of freedom.</summary>
    [Fact]
    public void RandomSeedsAreUniform()
    {
        var random = new SplitMix(1);
        int[] counts = [.. Enumerable.Range(0, 720 * 40).Select(_ => string.Join(' ', Clifford.Random(2, ref random).ToNumbers())).CountBy(seed => seed).Select(count => count.Value)];
        Assert.Equal(720, counts.Length);
        Assert.InRange(counts.Sum(count => Math.Pow(count - 40, 2) / 40), 607, 842);
    }

    /// <summary>The images of X and Z on each wire, from Stim's gate reference.</summary>
    [Theory]
    [InlineData("H", "Z X")]
    [InlineData("S", "Y Z")]
    [InlineData("SQRT_X", "X Y")]
    [InlineData("C_XYZ", "Y X")]
    [InlineData("C_ZYX", "Z Y")]
    [InlineData("CX", "XX ZI IX ZZ")]
    [InlineData("CY", "XY ZI ZX ZZ")]
    [InlineData("CZ", "XZ ZI ZX IZ")]
    [InlineData("XCY", "XI ZY XX XZ")]
    [InlineData("ISWAP", "ZY IZ YZ ZI")]
    [InlineData("CXSWAP", "XX IZ XI ZZ")]
    [InlineData("SQRT_XX", "XI YX IX XY")]
    public void AGateMovesPaulisAsStimSays(string name, string images)
    {
        int wires = Gate.Arity(name)!.Value;
        var gate = new Gate(name, 0, wires == 1 ? -1 : 1);
        Assert.Equal(images, string.Join(' ', from wire in Enumerable.Range(0, wires) from pauli in new[] { Pauli.X, Pauli.Z } select PauliWord.Format(gate.Apply(PauliWord.Single(wire, pauli)), wires)));
    }

    [Fact]
    public void ASeedComesBackFromItsCircuitHoweverThatIsSaved()
    {
        var random = new Random(1);
        foreach (ConvolutionalEncoder encoder in EncoderPresets.Names.Select(EncoderPresets.Get).Concat(Enumerable.Range(0, 100).Select(_ => RandomCodes.Encoder(random))))
        {
            string circuit = StimCircuit.Write(encoder);
            Assert.Matches(@"^((#.*|I[ \d]+|[HS] \d|CX \d \d)\n)+$", circuit);
            string untidy = $"\uFEFFQUBIT_COORDS(0, 1) 0\r\nREPEAT 1000000000001 {{\r\n\r\n  h[tag] 0 # twice in all\r\n}}\r\nH\t0#here\r\nTICK\r\n{circuit.ToLowerInvariant().Replace("cx", "CNOT").Replace("\n", "\r\n")}";
            Assert.All([circuit, untidy], text => Assert.Equal(encoder.Seed.ToNumbers(), StimCircuit.Read(Write("c.stim", text), encoder.Seed.Wires).ToNumbers()));
        }
    }

    [Fact]
    public void ABlockCodesSyndromeBitsAreItsGenerators()
    {
        string[] steane = ["IIIXXXX", "IXXIIXX", "XIXIXIX", "IIIZZZZ", "IZZIIZZ", "ZIZIZIZ"];
        ConvolutionalEncoder encoder = StabilizerCode.Encoder(steane);
        foreach ((int qubit, Pauli error) in Enumerable.Range(0, 7).SelectMany(qubit => new[] { Pauli.X, Pauli.Y, Pauli.Z }.Select(error => (qubit, error))))
        {
            int expected = steane.Index().Sum(row => row.Item[qubit] != 'I' && row.Item[qubit] != $"{error}"[0] ? 1 << row.Index : 0);
            Assert.Equal((uint)expected, encoder.Invert.Apply(PauliWord.Single(qubit, error)) >> 2);
        }
        Assert.Contains("IXXIIXX", Qechw($"encoder --stabilizers {string.Join(',', steane)}"));
    }

    [Theory]
    [InlineData("H 0\nM 0\n", "c.stim:2: 'M' is not a unitary Clifford gate")]
    [InlineData("CX 0 3\n", "c.stim:1: '3' is not a qubit from 0 to 2")]
    [InlineData("CX 0 1 2\n", "c.stim:1: CX needs pairs")]
    [InlineData("REPEAT 2 {\nH 0\n", "never closed")]
    public void ABadCircuitIsRefusedWithItsLine(string circuit, string complaint)
    {
        Write("c.stim", circuit);
        Refuses("encoder --circuit c.stim --shape 2,1,1 --out e.json", complaint);
    }

    [Theory]
    [InlineData("encoder --stabilizers XXI,ZII", "XXI and ZII anticommute")]
    [InlineData("encoder --stabilizers XXII,IXXI,XIXI", "XIXI is a product of those before it")]
    [InlineData("encoder --random --shape 3,4,1", "k is 4")]
    [InlineData("encoder --encoder qircc5 --out e.json --dot e.dot", "at most 4096 are drawn")]
    [InlineData("irregular --inner pto1rea --rate 0.9 --out c.json", "no mix of these subcodes has rate 0.9; theirs go from 0.25 to 0.75")]
    [InlineData("search --inner 3,1,1/2,1,1 --out s", "may differ in their memory alone")]
    [InlineData("threshold --code paper --maxstar max", "Add --engine fixed")]
    public void AnImpossibleRequestIsRefused(string command, string complaint) => Refuses(command, complaint);
}
