namespace FjsspNfa.Model;

/// <summary>What a well-formed instance says to no effect, which is often a slip.</summary>
internal static class InstanceWarnings
{
    /// <summary>Also warns if some of these criteria cannot tell one schedule of the shop from another.</summary>
    public static IEnumerable<string> WarningsAbout(this Instance instance, IEnumerable<Criterion> criteria) =>
    [
        .. instance.Warnings, .. IdleCriteria(instance, criteria), .. IdleFamilies(instance), .. IdleOvertime(instance),
        .. IdleResources(instance),
        .. FixedAhead(instance),
    ];

    /// <summary>It is often meant as a booking, around which other work could run.</summary>
    private static IEnumerable<string> FixedAhead(Instance instance)
    {
        if (!instance.HasFixedWork)
        {
            return [];
        }

        decimal now = instance.Now ?? 0;
        bool IsAhead(decimal? start, Assumption assumed) => start > now && assumed != Assumption.All;
        List<string> owners =
        [
            .. instance.Jobs.Where(job => job.Operations.Any(step => IsAhead(step.Fixed?.Start, step.Assumed)))
                .Select(job => job.Id),
            .. instance.Machines
                .Where(machine => machine.Maintenance.Any(task => IsAhead(task.Fixed?.Start, task.Assumed)))
                .Select(machine => machine.Id),
        ];
        string present = instance.Now is null ? "the plan's start" : "now";
        return owners.Count == 0 ? [] : [
            $"Fixed work of {Words.ListSome(owners)} starts after {present}, and its machine does nothing else before"
            + " it. If it has happened, set Now to a later time. If it is only booked, make it \"pinned\"."];
    }

    private static IEnumerable<string> IdleCriteria(Instance instance, IEnumerable<Criterion> criteria) =>
        !instance.HasDueDates
            && criteria.Intersect(Criterions.OfDueDates).Select(Criterions.InWords).ToList() is [_, ..] idle
            ? [$"No job has a due date, so every schedule has {Words.List(idle)} 0."]
            : [];

    private static IEnumerable<string> IdleFamilies(Instance instance)
    {
        var listed = instance.Machines.SelectMany(machine => machine.Setups)
            .SelectMany(setup => new[] { setup.From, setup.To }).OfType<string>().Distinct().ToList();
        var used = listed.Count == 0 ? [] : instance.Operations.Select(operation => operation.Family)
            .Concat(instance.Machines.SelectMany(machine => new[] { machine.Family, machine.LeftFamily?.Family }))
            .OfType<string>().ToHashSet();
        return listed.FindAll(family => !used.Contains(family)) switch
        {
            [] => [],
            [var only] =>
                [$"The family {Words.Quote(only)} appears only in a setup table.{Words.Suggestion(only, used)}"],
            var idle => [$"The families {Words.ListSome(idle)} appear only in setup tables."],
        };
    }

    private static IEnumerable<string> IdleOvertime(Instance instance) =>
        instance.KeepersOfHours.Where(owner => owner is { Shifts: [], Overtime: [_, ..] }).ToList() is [_, ..] idle
            ? [$"Overtime changes nothing on {Words.ListSome(idle.ConvertAll(owner => owner.Id))}:"
                + $" a {(idle[0] is Machine ? "machine" : "resource")} without shifts is always open."]
            : [];

    private static IEnumerable<string> IdleResources(Instance instance)
    {
        var people = instance.Operations.SelectMany(operation => operation.DurationsByPerson.Values);
        var wanted = instance.Needs.SelectMany(need => need.OneOf).Concat(people.SelectMany(each => each.Keys));
        return instance.Resources.Count > 0
            && instance.Resources.Select(resource => resource.Id).Except(wanted).ToList() is [_, ..] idle
                ? [$"Nothing needs {Words.ListSome(idle)}. Name a resource in the needs of some work."]
                : [];
    }
}
