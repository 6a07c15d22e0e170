using QecHw.Hdl;

namespace QecHw.Eda.Synthesis;

/// <summary>Yosys elaborates from one top. This one gives several their parameters, and connects nothing.</summary>
internal static class TopsHolder
{
    public static string Emit(string name, IEnumerable<ModuleInterface> tops)
    {
        var holder = new Module(name, "Gives each top its parameters.");
        foreach ((int index, ModuleInterface top) in tops.Index())
        {
            holder.Instance(top with { Ports = [] }, $"u_top{index}", new Pins());
        }
        return holder.Emit();
    }
}
