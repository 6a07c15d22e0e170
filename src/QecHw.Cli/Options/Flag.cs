using System.CommandLine;
using System.Globalization;
using QecHw.Core;
using QecHw.Core.Files;

namespace QecHw.Cli.Options;

/// <summary>An option with one value, converted on request so that every complaint has the same form.</summary>
/// <remarks>Each reader gives null if the option is absent.</remarks>
internal sealed class Flag : Option<string>
{
    private const int MaxPoints = 1000;

    public Flag(Command command, string name, string valueName, string description, bool required = false)
        : base(name)
    {
        HelpName = valueName;
        Description = description;
        Required = required;
        Arity = ArgumentArity.ExactlyOne;
        command.Add(this);

        // "float|fixed" lists the values themselves, whereas "FILE|PRESET" lists kinds of value.
        if (valueName.Contains('|') && !valueName.Any(char.IsUpper))
        {
            CompletionSources.Add(valueName.Split('|'));
        }
    }

    /// <summary>Adds an option whose values are an enum's members.</summary>
    public static Flag Choice<T>(Command command, string name, string description)
        where T : struct, Enum => new(command, name, string.Join('|', EnumNames.All<T>()), description);

    /// <summary>Adds an option without a value.</summary>
    public static Option<bool> Switch(Command command, string name, string description)
    {
        var option = new Option<bool>(name) { Description = description, Arity = ArgumentArity.Zero };
        command.Add(option);
        return option;
    }

    /// <summary>Has the shell offer these values.</summary>
    public Flag Offering(IEnumerable<string> values)
    {
        CompletionSources.Add(_ => values);
        return this;
    }

    public bool IsGiven(ParseResult args) => Text(args) is not null;

    public string? Text(ParseResult args)
    {
        string? text = args.GetValue(this);
        if (text is null)
        {
            return null;
        }
        if (text.Length == 0)
        {
            throw new InputException($"{Name} is empty.");
        }
        if (text.StartsWith("--", StringComparison.Ordinal))
        {
            throw new InputException($"{Name} needs a value, but '{text}' follows it.");
        }
        return text;
    }

    public double? Number(ParseResult args) => Text(args) is { } text ? ParseNumber(text) : null;

    public double? Number(ParseResult args, double min, double max)
    {
        double? value = Number(args);
        if (value < min || value > max)
        {
            throw new InputException($"{Name} is {value}; it must be from {min} to {max}.");
        }
        return value;
    }

    public double? Positive(ParseResult args)
    {
        double? value = Number(args);
        if (value <= 0)
        {
            throw new InputException($"{Name} must be above 0.");
        }
        return value;
    }

    public double ParseNumber(string text)
    {
        if (!double.TryParse(text, NumberStyles.Float, null, out double value) || !double.IsFinite(value))
        {
            throw new InputException($"{Name}: '{text}' is not a number.");
        }
        return value;
    }

    /// <summary>Accepts <c>1e6</c> and <c>1_000_000</c> too.</summary>
    public decimal? Whole(ParseResult args, decimal min, decimal max) =>
        Text(args) is { } text ? ParseWhole(text, min, max) : null;

    public decimal ParseWhole(string text, decimal min, decimal max)
    {
        bool isNumber = decimal.TryParse(text.Replace("_", ""), NumberStyles.Float, null, out decimal value);
        if (!isNumber || !decimal.IsInteger(value) || value < min || value > max)
        {
            throw new InputException($"{Name} is '{text}'; it must be a whole number from {min} to {max}.");
        }
        return value;
    }

    /// <summary>For values whose true range is checked where they are used.</summary>
    public int? Integer(ParseResult args) => (int?)Whole(args, 0, int.MaxValue);

    public long? Count(ParseResult args) => (long?)Whole(args, 1, 1e15m);

    public T? Choice<T>(ParseResult args)
        where T : struct, Enum => Text(args) is { } text ? EnumNames.Parse<T>(Name, text) : null;

    public string[]? List(ParseResult args)
    {
        string[]? items = Text(args)?.Split([',', ';', ' '], StringSplitOptions.RemoveEmptyEntries);
        if (items?.Length == 0)
        {
            throw new InputException($"{Name} is empty.");
        }
        return items;
    }

    /// <summary>Numbers, and ranges of the form FIRST:LAST:STEP.</summary>
    public double[]? Points(ParseResult args) => List(args)?.SelectMany(Expand).Distinct().ToArray();

    /// <summary>A fraction or a decimal number.</summary>
    public double? Rate(ParseResult args)
    {
        string? text = Text(args);
        if (text is null)
        {
            return null;
        }
        double rate = text.Split('/').Select(ParseNumber).Aggregate((dividend, divisor) => dividend / divisor);
        if (rate is not (> 0 and <= 1))
        {
            throw new InputException($"{Name} is '{text}'; a rate must be above 0 and at most 1.");
        }
        return rate;
    }

    /// <summary>The points of one item of a list, which is a number or a range.</summary>
    private IEnumerable<double> Expand(string item)
    {
        InputException BadRange() =>
            new($"{Name}: '{item}' must be FIRST:LAST:STEP, rising, with at most {MaxPoints} points.");

        double[] numbers = [.. item.Split(':').Select(ParseNumber)];
        if (numbers.Length == 1)
        {
            return numbers;
        }
        if (numbers is not [double first, double last, double step])
        {
            throw BadRange();
        }
        double steps = (last - first) / step;
        if (step <= 0 || last < first || steps >= MaxPoints)
        {
            throw BadRange();
        }

        // The allowance keeps the last point when the division falls just short of a whole number.
        int points = (int)(steps + 1e-9) + 1;

        // Rounding gives a point in a range the same value, and so the same id, as when it is typed.
        return Enumerable.Range(0, points).Select(i => Math.Round(first + (i * step), 12));
    }
}
