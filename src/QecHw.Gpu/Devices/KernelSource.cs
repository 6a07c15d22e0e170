using System.Text;
using QecHw.Core.Files;

namespace QecHw.Gpu.Devices;

/// <summary>
/// The text of an OpenCL program: constants, handwritten files and generated lines, in the order given.
/// </summary>
/// <param name="owner">A type of the project that holds the handwritten files.</param>
internal sealed class KernelSource(Type owner)
{
    private readonly EmbeddedFiles files = new(owner.Assembly, typeof(KernelSource).Assembly);
    private readonly StringBuilder text = new();

    public void Define(string name, long value) => Line($"#define {name} {value}");

    public void Define(string name, bool value) => Define(name, value ? 1 : 0);

    /// <summary>Adds a file of the owner's, or one of <c>kernels/shared</c>.</summary>
    public void Include(string file) => Line(files.Read(file));

    public void Line(string line) => text.Append(line).Append('\n');

    public override string ToString() => text.ToString();
}
