namespace FjsspNfa.Replanning;

/// <summary>Finds the steps that nobody reported, but that must be over since a later step has begun.</summary>
internal static class ImpliedSteps
{
    /// <param name="matching">The work, with its reports.</param>
    /// <param name="hours">The calendars.</param>
    /// <param name="first">No step is put before this time, which is no later than any report.</param>
    public static Dictionary<Work, ImpliedStep> Of(Matching matching, PastHours hours, decimal first)
    {
        Dictionary<Work, ImpliedStep> implied = [];
        foreach (var work in Enumerable.Reverse(matching.All))
        {
            var step = work.Reported is { } fact
                ? new ImpliedStep(fact.Machine, fact.Start, fact.Start, fact.End)
                : implied.GetValueOrDefault(work);
            foreach (var before in step is null ? [] : work.Predecessors.Where(before => before.Reported is null))
            {
                var known = implied.GetValueOrDefault(before);
                string machine = MachineOf(before);
                decimal deadline = Math.Clamp(
                    step!.LatestStart - before.Operation!.Wait, first, known?.Deadline ?? decimal.MaxValue);
                decimal latestStart = Math.Max(first, hours.Before(machine, deadline, before.DurationOn(machine)));
                decimal start = Math.Min(Math.Min(latestStart, step.Start), known?.Start ?? before.Expected?.Start ?? latestStart);
                implied[before] = new(machine, start, latestStart, deadline);
            }
        }

        return implied;
    }

    /// <summary>The earlier plan's, or failing that the fastest.</summary>
    private static string MachineOf(Work work) => work.Expected is { Machine: var planned } && work.CanRunOn(planned)
        ? planned
        : work.Operation!.Durations.MinBy(alternative => alternative.Value).Key;
}

/// <param name="Machine">Where it is taken to have run.</param>
/// <param name="Start">When it is taken to have begun, if nothing held it up. No successor's is earlier.</param>
/// <param name="LatestStart">The last start that leaves it its whole duration.</param>
/// <param name="Deadline">When it must have ended.</param>
internal sealed record ImpliedStep(string Machine, decimal Start, decimal LatestStart, decimal Deadline);
