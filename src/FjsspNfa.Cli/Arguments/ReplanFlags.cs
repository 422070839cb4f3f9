using FjsspNfa.Formats;
using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;
using FjsspNfa.Replanning;

namespace FjsspNfa.Cli.Arguments;

/// <summary>What a planner can say about today, to every command that goes on from a plan.</summary>
internal sealed class ReplanFlags(Invocation line, Instance shop, DateOrder? dateOrder)
{
    private static readonly Option<string> Down = Repeatable(
        "--down", "NAME=FROM..TO", "Close a machine, a work centre or a person. A blank FROM is now.");

    private static readonly Option<string> Overtime =
        Repeatable("--overtime", "NAME=FROM..TO", "Open a machine, a work centre or a person outside its shifts.");

    private static readonly Option<string> Back =
        Repeatable("--back", "NAME", "End now what an earlier --down has closed for longer.");

    public static readonly Option<string> Pin =
        Repeatable("--pin", "JOB:STEP=MACHINE[@TIME]", "Keep an operation on a machine, and perhaps at a time.");

    private static readonly Option<string> Unpin = Repeatable("--unpin", "JOB:STEP", "Free a pinned operation.");

    private static readonly Option<bool> MoveRunning =
        Option.Switch("--move-running", "Let the rest of running work leave a machine that is down.");

    private static readonly Option<string> Freeze =
        Option.Text("--freeze", "LENGTH", "Keep what the plan starts within this time from now, such as 120 or 2h.");

    private static readonly Option<decimal?> Tolerance =
        new("--tolerance", "FRACTION", Values.Number, "How much objective to give up for fewer changes. Default: 0.01.");

    /// <summary>Those that say what has happened.</summary>
    public static Option[] OfToday => [SearchOptions.Now, Down, Overtime, Back, Pin, Unpin, MoveRunning];

    public static Option[] All => [.. OfToday, Freeze, Tolerance];

    /// <param name="usualNow">The present, unless a flag gives it.</param>
    public ReplanOptions ToOptions(decimal? usualNow)
    {
        var flag = SearchOptions.Now;
        decimal? now = line.Get(flag) is { } text ? TimesOf(flag).Point(text, DayEdge.Start) : usualNow;
        return new ReplanOptions
        {
            Now = now,
            Down = [.. SpansOf(Down, now ?? 0).Select(each => new Breakdown(each.Name, each.Span))],
            Overtime = [.. SpansOf(Overtime, now ?? 0)],
            Back = line.All(Back),
            Pins = [.. line.All(Unpin).Select(step => StepOf(Unpin, step, pin: null)), .. line.All(Pin).Select(PinOf)],
            MoveRunning = line.Has(MoveRunning),
            Freeze = line.Get(Freeze) is { } length ? TimesOf(Freeze).Length(length) : 0,
            Tolerance = line.Get(Tolerance) ?? new ReplanOptions().Tolerance,
        };
    }

    private static Option<string> Repeatable(string name, string valueName, string help) =>
        Option.Text(name, valueName, $"{help} Repeatable.") with { IsRepeatable = true };

    private static InputException Malformed(Option option, string text, string example) =>
        new(option.Name, $"{Words.Quote(text)} is not {option.ValueName}, such as {example}.");

    private TypedTimes TimesOf(Option option) => new(Dates.Of(shop.Clock), dateOrder, option.Name);

    private IEnumerable<NamedSpan> SpansOf(Option<string> option, decimal now) =>
        line.All(option).Select(text => SpanOf(option, text, now));

    /// <summary>A name may have an equals sign, and a time has none.</summary>
    private NamedSpan SpanOf(Option option, string text, decimal now)
    {
        int sign = text.LastIndexOf('=');
        if (sign < 1
            || text[(sign + 1)..].Split("..", StringSplitOptions.TrimEntries) is not [var from, { Length: > 0 } to])
        {
            throw Malformed(option, text, "Saw=2027-01-05T07:00..2027-01-05T12:00");
        }

        var times = TimesOf(option);
        var span = new Period(from.Length == 0 ? now : times.Point(from, DayEdge.Start), times.Point(to, DayEdge.End));
        return span.End >= span.Start ? new(text[..sign].Trim(), span)
            : throw new InputException(option.Name, $"{Words.Quote(text)} ends before it starts.");
    }

    /// <summary>Names may have any of the signs, so those of the shop are looked for first.</summary>
    private StepPin PinOf(string text)
    {
        int afterJob = JobIn(text)?.Length ?? text.IndexOf(':');
        int sign = afterJob < 1 ? -1 : text.IndexOf('=', afterJob);
        if (sign < 0 || text[(sign + 1)..].Trim() is not { Length: > 0 } place)
        {
            throw Malformed(Pin, text, "4713:20=Saw@2027-01-05T07:00");
        }

        int at = shop.Machines.Any(machine => machine.Id == place) ? -1 : place.LastIndexOf('@');
        var pin = at < 0 ? new Pin(place) : new(place[..at].Trim(), TimesOf(Pin).Point(place[(at + 1)..], DayEdge.Start));
        return StepOf(Pin, text[..sign], pin);
    }

    private StepPin StepOf(Option option, string text, Pin? pin) =>
        (JobIn(text)?.Length ?? text.LastIndexOf(':')) is > 0 and var colon && colon < text.Length - 1
            ? new(text[..colon], text[(colon + 1)..].Trim(), pin)
            : throw Malformed(option, text, "4713:20");

    private string? JobIn(string text) => shop.Jobs.Select(job => job.Id)
        .Where(id => text.StartsWith($"{id}:", StringComparison.Ordinal)).MaxBy(id => id.Length);
}
