using System.Text;
using CliWrap;
using QecHw.Eda.Tools;

namespace QecHw.Results.Mutation;

/// <summary>A folder of its own, in which faults are planted and programs run as a user would run them.</summary>
internal sealed class Sandbox : IDisposable
{
    private static readonly string Program = Path.GetFullPath("artifacts/qechw");

    private readonly ScratchFolder folder = new();

    public string Root => folder.Root;

    public string this[string file]
    {
        get => File.ReadAllText(folder.At(file));
        set => File.WriteAllText(folder.Prepare(file), value);
    }

    public void CopyFrom(string example)
    {
        foreach (string file in Directory.GetFiles(example))
        {
            File.Copy(file, folder.At(Path.GetFileName(file)));
        }
    }

    public (int Status, string Output) Qechw(string arguments) => Run(Program, arguments);

    public (int Status, string Output) Run(string program, string arguments)
    {
        var output = new StringBuilder();
        Command command = new Command(program)
            .WithArguments(arguments)
            .WithWorkingDirectory(Root)
            .WithStandardOutputPipe(PipeTarget.ToStringBuilder(output))
            .WithStandardErrorPipe(PipeTarget.ToStream(Stream.Null))
            .WithEnvironmentVariables(variables => variables.Set("QECHW_QUICK_BUILD", "1"));
        int status = new ToolProcess(command).WaitForExit();
        return (status, output.ToString());
    }

    public void Dispose() => folder.Dispose();
}
