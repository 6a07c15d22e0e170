using System.CommandLine;
using System.Globalization;
using QecHw.Codes;
using QecHw.Codes.Files;

namespace QecHw.Cli.Options;

/// <summary>An option with one value, converted on request so that every complaint has the same form. Each reader gives null if it is absent.</summary>
internal sealed class Flag : Option<string>
{
    public Flag(Command command, string name, string valueName, string description, bool required = false)
        : base(name)
    {
        (HelpName, Description, Required, Arity) = (valueName, description, required, ArgumentArity.ExactlyOne);
        command.Add(this);
    }

    public static Flag Choice<T>(Command command, string name, string description)
        where T : struct, Enum => new(command, name, string.Join('|', EnumNames.All<T>()), description);

    public static Option<bool> Switch(Command command, string name, string description)
    {
        var option = new Option<bool>(name) { Description = description, Arity = ArgumentArity.Zero };
        command.Add(option);
        return option;
    }

    public string? Text(ParseResult args) => args.GetValue(this) switch
    {
        "" => throw new InputException($"{Name} is empty."),
        ['-', '-', ..] and string next => throw new InputException($"{Name} needs a value, but '{next}' follows it."),
        var text => text,
    };

    public double? Number(ParseResult args) => Text(args) is { } text ? ParseNumber(text) : null;

    public double? Number(ParseResult args, double min, double max) => Number(args) is double value && (value < min || value > max)
        ? throw new InputException($"{Name} is {value}; it must be from {min} to {max}.")
        : Number(args);

    public double ParseNumber(string text) =>
        double.TryParse(text, NumberStyles.Float, null, out double value) && double.IsFinite(value)
            ? value
            : throw new InputException($"{Name}: '{text}' is not a number.");

    /// <summary>Accepts <c>1e6</c> and <c>1_000_000</c> too.</summary>
    public decimal? Whole(ParseResult args, decimal min, decimal max) => Text(args) is { } text ? ParseWhole(text, min, max) : null;

    public decimal ParseWhole(string text, decimal min, decimal max) =>
        decimal.TryParse(text.Replace("_", ""), NumberStyles.Float, null, out decimal value) && decimal.IsInteger(value) && value >= min && value <= max
            ? value
            : throw new InputException($"{Name} is '{text}'; it must be a whole number from {min} to {max}.");

    /// <summary>For values whose true range is checked where they are used.</summary>
    public int? Integer(ParseResult args) => (int?)Whole(args, 0, int.MaxValue);

    public long? Count(ParseResult args) => (long?)Whole(args, 1, 1e15m);

    public T? Choice<T>(ParseResult args)
        where T : struct, Enum => Text(args) is { } text ? EnumNames.Parse<T>(Name, text) : null;

    public string[]? List(ParseResult args)
    {
        string[]? items = Text(args)?.Split([',', ';', ' '], StringSplitOptions.RemoveEmptyEntries);
        return items is [] ? throw new InputException($"{Name} is empty.") : items;
    }
}
