namespace QecHw.Results.Mutation;

/// <summary>The exit status of each way to check a design. Null where one does not apply.</summary>
internal sealed record Statuses(int Cosim, int Vectors, int? Prove)
{
    public bool AllPass => Cosim == 0 && Vectors == 0 && (Prove ?? 0) == 0;

    public bool AllFail => Cosim != 0 && Vectors != 0 && Prove != 0;
}

/// <summary>A copy of a design in a folder of its own, checked through the program as its user would.</summary>
internal sealed class Workspace : IDisposable
{
    private const string Examples = "examples/own-rtl";

    private readonly UsersDesign design;
    private readonly Sandbox folder = new();

    public Workspace(UsersDesign design)
    {
        this.design = design;
        if (design.Map is null)
        {
            Verb("rtl", "--out .");
            return;
        }
        folder.CopyFrom(Examples);
    }

    public string this[string file]
    {
        get => folder[file];
        set => folder[file] = value;
    }

    /// <summary>Moves a source's text into a header, and takes it off the lists. Returns the header's name.</summary>
    public string HideInHeader(string file)
    {
        const string Header = "include/module.inc";
        this[Header] = this[file];
        this[file] = $"`include \"{Header}\"\n";
        string[] lists = design.Map is null ? Directory.GetFiles(folder.Root, "*.f") : [design.Map];
        foreach (string list in lists)
        {
            this[list] = this[list].Replace(file, "+incdir+.");
        }
        return Header;
    }

    public Statuses Check()
    {
        string dut = $"--dut {design.Map ?? "."}";
        string part = design.Map is null ? "--part decoder" : "";
        int cosim = Verb("cosim", $"{dut} --p 0.05 --no-report --threads 1");
        int export = Verb("vectors", $"{dut} --p 0.05 --out vectors --force");
        int vectors = export == 0 ? folder.Run("sh", "vectors/run.sh verilator").Status : export;
        int? prove = design.IsProved ? Verb("prove", $"{dut} {part} --timeout 60 --threads 1") : null;
        return new Statuses(cosim, vectors, prove);
    }

    public void Dispose() => folder.Dispose();

    private int Verb(string verb, string options) =>
        folder.Qechw($"{design.Family} {verb} {design.Code} {options}").Status;
}
