using FjsspNfa.Formats.Headers;
using FjsspNfa.Formats.Layouts;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Shops;

/// <summary>Gives machines and operations their needs, from people's skills and from what each step names.</summary>
internal sealed class Manning(MachinePark park, Workforce workforce, JobBuilder builder, Durations durations)
{
    private readonly Dictionary<string, Need> bySkill = [];

    /// <summary>The machines on which some step names its own person, who then runs it alone.</summary>
    private readonly HashSet<string> namedByStep = [];

    public void AddTo(OrderedDictionary<string, Job> jobs)
    {
        FindSkilled();
        var steps = jobs.Values.SelectMany(job => builder.StepsOf(job.Id)?.Zip(job.Operations) ?? []);
        namedByStep.UnionWith(steps.Where(each => NamesPerson(each.First, each.Second))
            .SelectMany(each => each.Second.Durations.Keys).Where(bySkill.ContainsKey));
        foreach (var machine in park.All)
        {
            machine.Needs.AddRange(machine.Rows.SelectMany(row => workforce.NeedsIn(row[Role.Needs], Role.Needs)));
            machine.Needs.AddRange(
                bySkill.TryGetValue(machine.Id, out var need) && !namedByStep.Contains(machine.Id) ? [need] : []);
        }

        foreach (var job in jobs.Values.Where(job => builder.StepsOf(job.Id) is not null).ToList())
        {
            jobs[job.Id] = job with { Operations = [.. builder.StepsOf(job.Id)!.Zip(job.Operations, WithNeeds)] };
        }
    }

    private bool NamesPerson(Step step, Operation operation) =>
        operation.DurationsByPerson.Count > 0 || PeopleOf(step).Count > 0;

    /// <summary>A person who is named is taken to have the skill that stands beside the name.</summary>
    private List<Need> PeopleOf(Step step) =>
        workforce.NeedsIn(step.Terms[Role.Operator], Role.Operator) is [_, ..] named
            ? named
            : workforce.NeedsIn(step.Terms[Role.Skill], Role.Skill);

    private void FindSkilled()
    {
        var skilled = workforce.MachineSkills
            .SelectMany(each => park.Named(each.Skill, "people"), (each, named) => (named.Machine, each.People))
            .ToLookup(each => each.Machine, each => each.People);
        foreach (var machine in park.All.Where(machine => machine.Attendance != Attendance.Never))
        {
            var people = skilled[machine].SelectMany(names => names).ToHashSet();
            if (people.Count > 0)
            {
                bySkill[machine.Id] = new Need
                {
                    OneOf = [.. workforce.All.Select(person => person.Id).Where(people.Contains)],
                    First = machine.Attendance == Attendance.Setup ? durations.SetupWithinRun(machine) : null,
                };
            }
            else if (skilled.Count > 0 && machine.Rows.Find(row => row[Role.Attended].HasValue) is { Table: not null } row)
            {
                row[Role.Attended].Warn($"nobody has the skill for {Words.Quote(machine.Id)}, so it runs unattended.");
            }
        }
    }

    private Operation WithNeeds(Step step, Operation operation)
    {
        List<Need> needs =
        [
            .. PeopleOf(step), .. workforce.NeedsIn(step.Terms[Role.Tool], Role.Tool),
            .. workforce.NeedsIn(step.Terms[Role.Needs], Role.Needs),
        ];
        operation = needs.Count == 0 ? operation : operation with { Needs = needs };
        return !operation.Durations.Keys.Any(namedByStep.Contains) || NamesPerson(step, operation)
            ? operation
            : WithMachinesPeople(step, operation);
    }

    /// <summary>
    /// A machine's need would hold a second person for the steps that name theirs, so the others carry it.
    /// </summary>
    private Operation WithMachinesPeople(Step step, Operation operation)
    {
        List<string> machines = [.. operation.Durations.Keys.Where(namedByStep.Contains)];
        var need = bySkill[machines[0]];
        if (machines.Count == operation.Durations.Count && machines.TrueForAll(machine =>
            bySkill[machine].First == need.First && bySkill[machine].OneOf.SequenceEqual(need.OneOf)))
        {
            return operation with { Needs = [need, .. operation.Needs] };
        }

        step.Home.Table.Warn(
            step.Home.Table.Header,
            "some steps name their person. One that does not, and whose machines need different people, is given to one"
            + " person from its start to its end.");
        return operation with
        {
            DurationsByPerson = machines.ToDictionary(machine => machine, IReadOnlyDictionary<string, decimal> (machine) =>
                bySkill[machine].OneOf.ToDictionary(person => person, _ => operation.Durations[machine])),
        };
    }
}
