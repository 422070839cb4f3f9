using FjsspNfa.Model;

namespace FjsspNfa.Solving;

/// <summary>
/// Shortens a machine's setups to what they take whatever work comes between, if that work is left out.
/// </summary>
/// <remarks>Setups need not obey the triangle inequality, so a detour by a third family may be quicker.</remarks>
internal static class LesserSetups
{
    /// <param name="machine">With the maintenance that is kept.</param>
    /// <param name="kept">The open operations that stay and can run on it.</param>
    /// <param name="leftOut">Those that do not stay.</param>
    public static IReadOnlyList<Setup> Of(Machine machine, IEnumerable<Operation> kept, IEnumerable<Operation> leftOut)
    {
        bool SetsFamily(Operation step) => step.Family is not null && step.Durations[machine.Id] > 0;
        var detours = leftOut.Where(SetsFamily).ToList();
        if (machine.Setups.Count == 0 || detours.Count == 0)
        {
            return machine.Setups;
        }

        // Work that is left out could have done a changeover earlier: before a stop, or with other people.
        if (machine.Services.Count > 0 || machine.Maintenance.Any(task => task.Fixed is null)
            || !kept.All(step => SetsFamily(step) && step.NeedsOn(machine).Count == 0))
        {
            return [];
        }

        var into = machine.Setups.Where(setup => setup.From != setup.To).ToLookup(setup => setup.To);
        decimal LeastInto(string family) =>
            into[family].Any(setup => setup.From is null) ? into[family].Min(setup => setup.Duration) : 0;
        var least = detours.Select(step => step.Family!).Concat(machine.Setups.Select(setup => setup.To))
            .Distinct().ToDictionary(family => family, LeastInto);
        decimal detour = detours.Min(step => least[step.Family!] + step.Durations[machine.Id]);
        return [.. machine.Setups.Select(
            setup => setup with { Duration = Math.Min(setup.Duration, detour + least[setup.To]) })];
    }
}
