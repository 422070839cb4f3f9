using System.Globalization;
using FjsspNfa.Replanning;

namespace FjsspNfa.Tests.Support;

/// <summary>
/// Plans as text: job, position, machine, start, end and perhaps a name, with commas between operations.
/// </summary>
internal static class TextPlans
{
    public static Replan Replan(string tables, string plan, ReplanOptions options) =>
        Replan(tables, ScheduleOf(plan), options);

    public static Replan Replan(string tables, Schedule plan, ReplanOptions options) =>
        Replanner.Replan(ShopOf(tables, options.Now), plan, options with { Search = Given.AmpleTime });

    public static Instance ShopOf(string tables, decimal? now = null) =>
        TextTables.Read(tables, new() { IsForReplanning = true, TypedNow = now?.Text() });

    public static Schedule ScheduleOf(string plan) => new()
    {
        Operations = [.. plan.Split(", ").Select(entry => entry.Split(' ')).Select(words => new ScheduledOperation
        {
            Job = words[0],
            Operation = int.Parse(words[1], CultureInfo.InvariantCulture),
            Machine = words[2],
            Start = int.Parse(words[3], CultureInfo.InvariantCulture),
            End = int.Parse(words[4], CultureInfo.InvariantCulture),
            Name = words.ElementAtOrDefault(5),
        })],
    };

    public static string TextOf(Replan replan) => string.Join(", ", replan.Result.Schedule!.Operations.Select(entry =>
        $"{entry.Job} {entry.Operation} {entry.Machine} {entry.Start.Text()} {entry.End.Text()}"));
}
