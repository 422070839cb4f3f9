using FjsspNfa.Formats.Headers;
using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Shops;

/// <summary>What a row of progress says. What a person gave outranks what is assumed beside it.</summary>
/// <param name="Start">As it was reported, or else assumed.</param>
/// <param name="End">The same.</param>
/// <param name="Assumed">Which of the two nobody gave.</param>
internal sealed record ProgressRow(decimal? Start, decimal? End, Assumption Assumed)
{
    /// <summary>Null unless it says more than the times do.</summary>
    public StepStatus? Status { get; init; }

    /// <summary>The quantity that is done, if that is above 0.</summary>
    public Field? Quantity { get; init; }

    /// <summary>Null for a row that says nothing.</summary>
    public static ProgressRow? Of(Field row, ShopTimes times)
    {
        var timed = TimesIn(row, times);
        if (timed is { Assumed: Assumption.All } && Cell.AreAlike(row[Role.Status].Cell.Text, ExactHeaders.SettledStatus))
        {
            return timed with { Assumed = Assumption.Times };
        }

        var status = timed?.Assumed == Assumption.None ? null : StatusIn(row[Role.Status]);
        Field? quantity = row[Role.QuantityDone] is { HasValue: true } cell
            && cell.Number(number => number < 0 ? "a quantity done cannot be negative." : null) > 0 ? cell : null;

        // Many systems call a step open until it is done.
        bool hasBegun = quantity is not null || timed?.Assumed == Assumption.End;
        status = status is null or StepStatus.Open && hasBegun ? StepStatus.Running : status;
        return timed?.Assumed switch
        {
            Assumption.None => timed with { Quantity = quantity },
            Assumption.End when quantity is null && status == StepStatus.Running =>
                row[Role.Status].HasValue && timed.End is not null && StatusIn(row[Role.Status]) == status
                    ? timed with { End = null }
                    : timed,
            Assumption.End => timed with { End = null, Status = status, Quantity = quantity },
            _ => status is null ? timed : new(null, null, Assumption.Times) { Status = status, Quantity = quantity },
        };
    }

    /// <summary>Whether a word says how far a step has got.</summary>
    public static bool IsStatus(string text) => Vocabulary.Means(text, Term.Finished)
        || Vocabulary.Means(text, Term.Begun) || Vocabulary.Means(text, Term.Unbegun);

    /// <summary>Where only the end is given, the work began when it was taken to, or else its duration before.</summary>
    public decimal StartOr(decimal? known, decimal duration) =>
        Start ?? (known <= End ? known.Value : End!.Value - duration);

    private static StepStatus? StatusIn(Field field) =>
        !field.HasValue || Cell.AreAlike(field.Cell.Text, ExactHeaders.SettledStatus) ? null
        : field.Means(Term.Finished) ? StepStatus.Done
        : field.Means(Term.Begun) ? StepStatus.Running
        : field.Means(Term.Unbegun) ? StepStatus.Open
        : throw field.Error(
            $"{field.Quoted} does not say how far the step has got.",
            new Answer("It is done", "--word", $"{field.Cell.Text}=done"),
            new Answer("It is running", "--word", $"{field.Cell.Text}=running"),
            new Answer("It has not begun", "--word", $"{field.Cell.Text}=open"));

    private static ProgressRow? TimesIn(Field row, ShopTimes times)
    {
        decimal? Read(Role role, DayEdge edge) => row[role].HasValue ? times.Point(row[role], edge) : null;
        var (startRole, endRole) = row.Table.Has(Role.Start) ? (Role.Start, Role.End) : (Role.ActualStart, Role.ActualEnd);
        var (start, end) = (Read(startRole, DayEdge.Start), Read(endRole, DayEdge.End));
        var (assumedStart, assumedEnd) = (Read(Role.AssumedStart, DayEdge.Start), Read(Role.AssumedEnd, DayEdge.End));
        if (end < start)
        {
            throw row[endRole].Error(
                $"the work ends at {row[endRole].Quoted}, before it starts at {row[startRole].Quoted}.");
        }

        // A start that is typed beside an assumed one outdates the end that went with that.
        return end is not null ? new(start ?? (assumedStart <= end ? assumedStart : null), end, Assumption.None)
            : start is not null
                ? new(start, assumedStart is null && assumedEnd >= start ? assumedEnd : null, Assumption.End)
            : (assumedStart ?? assumedEnd) is not null ? new(assumedStart, assumedEnd, Assumption.All)
            : null;
    }
}
