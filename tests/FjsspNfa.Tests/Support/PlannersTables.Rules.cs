namespace FjsspNfa.Tests.Support;

/// <summary>The tables of people and of maintenance.</summary>
internal sealed partial class PlannersTables
{
    private const int Week = 7 * 1440;

    private List<Machine> WriteRules()
    {
        string[] used = [.. Jobs.SelectMany(job => job.Operations).SelectMany(step => step.Durations.Keys).Distinct()];
        var skills = Enumerable.Range(1, random.Next(1, 4)).ToDictionary(
            person => $"OP{person}", _ => used.OrderBy(_ => random.Next()).Take(random.Next(1, 4)).ToArray());
        WritePeople(skills, used);
        string[] people = [.. skills.Keys];
        List<Machine> shop = [.. used.Select((id, index) => WithUpkeep(new Machine(id), people, isFirst: index == 0) with
        {
            Needs = people.Where(person => skills[person].Contains(id)).ToArray() is [_, ..] able ? [Need.For(able)] : [],
        })];
        WriteUpkeep(shop);
        return shop;
    }

    private void WritePeople(Dictionary<string, string[]> skills, string[] used)
    {
        if (used.Length > 1 && random.Next(2) == 0)
        {
            Add("fifth", [words[Say.Operator], .. used], skills.Select(each =>
                (object?[])[each.Key, .. used.Select(machine => each.Value.Contains(machine) ? "x" : null)]));
            return;
        }

        Add("fifth", [words[Say.Operator], words[Say.Skills]], skills.Select(each =>
            new object[] { each.Key, string.Join(", ", each.Value) }));
    }

    /// <summary>Running hours need a unit, so a shop in bare numbers has no service.</summary>
    private Machine WithUpkeep(Machine machine, string[] people, bool isFirst)
    {
        Need[] Crew() => random.Next(2) == 0 ? [] : [Need.For(Pick(people))];
        var (duration, opens) = (random.Next(1, 5) * 15, random.Next(100) * 60);
        var task = new MaintenanceTask
        {
            Duration = duration,
            EarliestEnd = opens + duration,
            LatestEnd = opens + duration + (random.Next(10) * 60),
            Every = random.Next(2) == 0 ? null : Week,
            Needs = Crew(),
        };
        var service = new Service { Duration = duration, Every = random.Next(50, 90) * 60, Needs = Crew() };
        return machine with
        {
            Maintenance = isFirst || random.Next(2) == 0 ? [task] : [],
            Services = timeStyle != TimeStyle.Bare && random.Next(3) == 0 ? [service] : [],
        };
    }

    private void WriteUpkeep(List<Machine> shop)
    {
        object Point(decimal minutes) => dateShape is null ? minutes : Start.AddMinutes((double)minutes);
        object? Period(decimal? every) => every is null ? null : timeStyle == TimeStyle.Bare ? every : words[Say.Weekly];
        static string? Who(IReadOnlyList<Need> crew) => crew.SingleOrDefault()?.OneOf[0];
        object[] header =
        [
            words[Say.Machine], Timed(words[Say.Duration]), words[Say.EarliestStart], words[Say.LatestEnd],
            words[Say.Every],
            words[Say.Who],
            .. shop.Exists(machine => machine.Services.Count > 0) ? [words[Say.RunningHours]] : Array.Empty<object>(),
        ];
        var tasks =
            from machine in shop
            from task in machine.Maintenance
            select new[]
            {
                machine.Id, Time(task.Duration), Point(task.EarliestEnd - task.Duration), Point(task.LatestEnd),
                Period(task.Every), Who(task.Needs),
            };
        var services =
            from machine in shop
            from service in machine.Services
            select new[] { machine.Id, Time(service.Duration), null, null, null, Who(service.Needs), service.Every / 60 };
        Add(Pick(["sixth", words[Say.Maintenance]]), header, tasks.Concat(services));
    }
}
