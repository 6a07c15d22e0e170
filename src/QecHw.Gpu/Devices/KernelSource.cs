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

    /// <summary>The text of a program that is handwritten throughout.</summary>
    public static string Of(Type owner, params IEnumerable<string> names)
    {
        var source = new KernelSource(owner);
        source.Include(names);
        return source.ToString();
    }

    public void Define(string name, long value) => Line($"#define {name} {value}");

    public void Define(string name, bool value) => Define(name, value ? 1 : 0);

    /// <summary>Adds files of the owner's, or of <c>kernels/shared</c>.</summary>
    public void Include(params IEnumerable<string> names)
    {
        foreach (string name in names)
        {
            Line(files.Read(name));
        }
    }

    public void Line(string line) => text.Append(line).Append('\n');

    public override string ToString() => text.ToString();
}
