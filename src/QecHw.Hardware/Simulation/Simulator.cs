using System.Diagnostics;
using System.Runtime.InteropServices;
using QecHw.Codes;
using QecHw.Hardware.Tools;

namespace QecHw.Hardware.Simulation;

/// <summary>A running bench. Set inputs, clock it, and read what was sampled just before the last edge. See sim/harness.cpp.</summary>
internal sealed class Simulator : IDisposable
{
    private const int KeptLines = 10;

    private readonly Bench bench;
    private readonly Process process;
    private readonly Queue<string> messages = new();

    // Word 0 of each is a count of periods.
    private readonly uint[] request;
    private readonly uint[] reply;

    public Simulator(CompiledBench compiled)
    {
        bench = compiled.Bench;
        (request, reply) = (new uint[1 + bench.InputWords], new uint[2 + bench.OutputWords]);
        process = ExternalTool.Start(compiled.Program, []);
        process.ErrorDataReceived += (_, line) =>
        {
            messages.Enqueue(line.Data ?? "");
            if (messages.Count > KeptLines)
            {
                messages.Dequeue();
            }
        };
        process.BeginErrorReadLine();
    }

    public Field Output(string name) => bench.Outputs[name];

    public void Set(string name, int value) => Set(name, bench.Inputs[name].Width, _ => value);

    /// <summary>Fills an input that is a table of <paramref name="width"/>-bit entries.</summary>
    public void Set(string name, int width, Func<int, int> entry)
    {
        Field field = bench.Inputs[name];
        Span<uint> words = request.AsSpan(1 + field.Word, field.Words);
        words.Clear();
        for (int index = 0; index < field.Width / width; index++)
        {
            for (int bit = 0, value = entry(index), position = index * width; bit < width; bit++, position++)
            {
                words[position / 32] |= (uint)((value >> bit) & 1) << (position % 32);
            }
        }
    }

    public int Get(string name) => Get(Output(name), 0, Output(name).Width);

    public int Get(Field field, int index, int width)
    {
        (int word, int shift) = Math.DivRem((32 * (1 + field.Word)) + (index * width), 32);
        return (int)(((reply[word] | ((ulong)reply[word + 1] << 32)) >> shift) & ((1ul << width) - 1));
    }

    /// <summary>Runs up to <paramref name="periods"/> clock periods, the last being the first in which the bench's done signal is set.</summary>
    public long Clock(long periods = 1)
    {
        request[0] = uint.CreateSaturating(periods);
        try
        {
            process.StandardInput.BaseStream.Write(MemoryMarshal.AsBytes(request.AsSpan()));
            process.StandardInput.BaseStream.Flush();
            process.StandardOutput.BaseStream.ReadExactly(MemoryMarshal.AsBytes(reply.AsSpan(..^1)));
            return reply[0];
        }
        catch (IOException)
        {
            process.WaitForExit();
            throw new ToolException($"the RTL simulation ended early:\n{string.Join('\n', messages)}".TrimEnd());
        }
    }

    /// <summary>Holds <c>rst_ni</c> low for one edge.</summary>
    public void Reset()
    {
        Set("rst_ni", 0);
        Clock();
        Set("rst_ni", 1);
    }

    public void Dispose()
    {
        process.Kill();
        process.WaitForExit();
        process.Dispose();
    }
}
