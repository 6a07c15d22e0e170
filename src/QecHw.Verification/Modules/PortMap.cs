using QecHw.Core.Files;
using QecHw.Hardware.Decoders;
using QecHw.Hdl;
using QecHw.Verification.Parts;

namespace QecHw.Verification.Modules;

/// <summary>Reads the <c>ports</c> of a map, and refuses any under which a check would mean nothing.</summary>
internal static class PortMap
{
    /// <summary>Inputs that any module may do without.</summary>
    private static readonly string[] Optional = [Part.ValidIn, Part.CycleIn, "s_axis_tlast"];

    /// <summary>Outputs that are not yet a result.</summary>
    private static readonly string[] Status =
    [
        Part.ValidOut,
        Part.ShortFrame,
        Part.Behind,
        "m_axis_tlast",
        "m_axis_tuser",
        DecoderPorts.Converged,
        DecoderPorts.Iterations,
    ];

    public static Wiring[] Read(JsonField ports, Part part)
    {
        Wiring[] wirings = [.. ports.Members().Select(port => ReadWiring(port, part))];
        Declaration[] used = [.. wirings.SelectMany(wiring => wiring.Taps).Select(tap => tap.Port)];
        bool IsConnected(string name) => used.Any(port => port.Name == name);

        var outputs = new HashSet<string>();
        foreach (Declaration port in used.Where(port => port.Direction == Direction.Output))
        {
            if (!outputs.Add(port.Name))
            {
                throw ports.Error($"{port.Name} is driven twice.");
            }
        }
        Declaration? missing = part.Ports.Except(used).FirstOrDefault(port => IsNeeded(port, part, IsConnected));
        if (missing is not null)
        {
            throw ports.Error($"nothing is connected to {missing.Name}. {Offer(part)}");
        }
        if (!outputs.Except(Status).Except(part.Handshakes?.All ?? []).Any())
        {
            throw ports.Error($"no result is connected. {Offer(part)}");
        }
        return wirings;
    }

    private static bool IsNeeded(Declaration port, Part part, Func<string, bool> isConnected)
    {
        if (port.Name is Part.Clock or Part.Reset)
        {
            return part.Handshakes is not null;
        }
        if (part.Handshakes?.All.Contains(port.Name) == true)
        {
            return true;
        }
        return port.Direction == Direction.Input
            && !Optional.Contains(port.Name)
            && !part.CanDoWithout(port.Name, isConnected);
    }

    private static Wiring ReadWiring(JsonField port, Part part)
    {
        string name = Names.Given(port.Name, port.Error);
        List<JsonField> items = port.Items();
        if (items.Count == 1 && IsNumber(items[0]))
        {
            return new Wiring(name, [], items[0].AsInt(0, int.MaxValue));
        }
        Tap[] taps = [.. items.Select(item => ReadTap(item, part))];
        if (taps.DistinctBy(tap => tap.Port.Direction).Count() != 1)
        {
            throw port.Error($"{name} must be connected to inputs or to outputs.");
        }
        return new Wiring(name, taps);
    }

    /// <summary>A number may stand in quotes, since no port's name starts with a digit.</summary>
    private static bool IsNumber(JsonField item) => !item.IsText || char.IsAsciiDigit(item.AsText().FirstOrDefault());

    private static Tap ReadTap(JsonField item, Part part)
    {
        string text = item.AsText();
        string name = text.TrimStart('!', '~').Trim();
        Declaration port = part.Ports.FirstOrDefault(port => port.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
            ?? throw item.Error(
                $"'{name.ReplaceLineEndings(" ")}' is not a port of the {part.Kind}. "
                    + $"Your port's name goes on the left. {Offer(part)}"
            );
        int inversions = text.Count(character => character is '!' or '~');
        return new Tap(port, IsInverted: inversions % 2 == 1);
    }

    private static string Offer(Part part)
    {
        IEnumerable<string> ports = part.Ports.Select(port =>
            port.Width == 1 ? port.Name : $"{port.Name}[{port.Width - 1}:0]"
        );
        return $"Its ports are {string.Join(", ", ports)}.";
    }
}
