namespace FjsspNfa.Replanning;

/// <summary>
/// Finds the steps without reported times that must be over: a later one has begun, or a person says so.
/// </summary>
internal static class ImpliedSteps
{
    /// <param name="matching">The work, with its reports.</param>
    /// <param name="hours">The calendars.</param>
    /// <param name="first">No step is put before this time, which is no later than any report.</param>
    /// <param name="now">The present.</param>
    public static Dictionary<Work, ImpliedStep> Of(Matching matching, PastHours hours, decimal first, decimal now)
    {
        Dictionary<Work, ImpliedStep> implied = [];
        void Add(Work work, ImpliedStep own) => implied[work] = !implied.TryGetValue(work, out var known) ? own : own with
        {
            Start = Math.Min(own.Start, known.Start),
            LatestStart = Math.Min(own.LatestStart, known.LatestStart),
            Deadline = Math.Min(own.Deadline, known.Deadline),
        };
        foreach (var work in Enumerable.Reverse(matching.All))
        {
            if (work.IsDone)
            {
                Add(work, Before(work, new("", now, now, now), wait: 0, hours, first));
            }

            var step = work.Reported is { } fact
                ? new ImpliedStep(fact.Machine, fact.Start, fact.Start, fact.End)
                : implied.GetValueOrDefault(work);
            foreach (var before in step is null ? [] : work.Predecessors.Where(before => before.Reported is null))
            {
                Add(before, Before(before, step!, before.Operation!.Wait, hours, first));
            }
        }

        return implied;
    }

    private static ImpliedStep Before(Work work, ImpliedStep next, decimal wait, PastHours hours, decimal first)
    {
        string machine = MachineOf(work);
        decimal duration = work.DurationOn(machine), deadline = Math.Max(first, next.LatestStart - wait);
        decimal latestStart = Math.Max(first, hours.Before(machine, deadline, duration));
        if (work.Expected is not { } planned || planned.End > next.Start || planned.Machine != machine)
        {
            decimal start = Math.Min(work.Expected?.Start ?? latestStart, Math.Min(latestStart, next.Start));
            return new(machine, start, latestStart, deadline);
        }

        // What fits as it is stays so, also if an earlier replanning has left it less time than it takes, or none.
        return planned.Start == planned.End && (duration > 0 || work.Fixed is not null)
            ? new(machine, planned.Start, planned.Start, planned.End)
            : new(machine, planned.Start, Math.Max(latestStart, planned.Start), Math.Max(deadline, planned.End));
    }

    /// <summary>The reported one, or else the earlier plan's, or failing that the fastest.</summary>
    private static string MachineOf(Work work) => work.Operation!.Progress?.Machine
        ?? (work.Expected is { Machine: var planned } && work.CanRunOn(planned)
            ? planned
            : work.Operation.Durations.MinBy(alternative => alternative.Value).Key);
}

/// <param name="Machine">Where it is taken to have run.</param>
/// <param name="Start">When it is taken to have begun, if nothing held it up. No successor's is earlier.</param>
/// <param name="LatestStart">The last start that leaves it its whole duration.</param>
/// <param name="Deadline">When it must have ended.</param>
internal sealed record ImpliedStep(string Machine, decimal Start, decimal LatestStart, decimal Deadline);
