using FjsspNfa.Board.Keeping;
using FjsspNfa.Model;

namespace FjsspNfa.Board.Editing;

/// <summary>What a plan costs, as a planner counts it.</summary>
/// <param name="Late">How many orders are late. Null if none has a due date.</param>
/// <param name="Lateness">Their lateness added up, whatever they weigh.</param>
/// <param name="Finish">The makespan.</param>
/// <param name="Times">The shop's.</param>
internal sealed record Standing(int? Late, decimal Lateness, decimal Finish, TimeText Times)
{
    public static Standing Of(CheckedPlan plan) => new(
        plan.Shop.Jobs.Any(job => job.Due is not null) ? plan.Result.Jobs.Count(job => job.Tardiness > 0) : null,
        plan.Result.Jobs.Sum(job => job.Tardiness),
        plan.Result.Criteria!.Makespan,
        plan.Times);

    /// <summary>Such as "3 orders are late (1 more), by 2 d in all (5 h more)."</summary>
    public string Against(Standing? before)
    {
        decimal? later = before?.Times.Point(0) == Times.Point(0) ? Finish - before.Finish : null;
        string? finishShift = Shift(later, Times.Length, "later", "sooner");
        if (Late is not { } late)
        {
            return $"All is finished at {Times.Point(Finish)}{Aside(finishShift)}.";
        }

        string orders = $"{(late == 0 ? "No order" : Wording.Count(late, "order"))} {(late > 1 ? "are" : "is")} late";
        string total = late == 0 ? "" : $", by {Times.Length(Lateness)} in all";
        if ((late, Lateness) == (before?.Late, before?.Lateness))
        {
            return $"{orders}{total}, as before." + (later is null or 0 ? "" : $" All is finished {finishShift}.");
        }

        string? totalShift = late == 0 ? null : Shift(Lateness - before?.Lateness, Times.Length, "more", "less");
        return $"{orders}{Aside(Shift(late - before?.Late, Wording.Grouped, "more", "fewer"))}{total}{Aside(totalShift)}.";
    }

    private static string Aside(string? text) => text is null ? "" : $" ({text})";

    private static string? Shift(decimal? by, Func<decimal, string> size, string up, string down) => by switch
    {
        null => null,
        0 => "as before",
        { } some => $"{size(Math.Abs(some))} {(some > 0 ? up : down)}",
    };
}
