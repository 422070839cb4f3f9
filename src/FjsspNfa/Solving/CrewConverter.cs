using FjsspNfa.Engine.Compiled;
using FjsspNfa.Model;

namespace FjsspNfa.Solving;

/// <summary>Between a plan's crews and the ids that a schedule lists for each need.</summary>
internal sealed class CrewConverter(Instance instance, Problem problem)
{
    private readonly Dictionary<string, int> numbers =
        instance.Resources.Index().ToDictionary(each => each.Item.Id, each => each.Index);

    /// <summary>Leaves out whoever is away all through the work, as a relay may be after the work has moved.</summary>
    public Chosen ToChosen(Plan plan, int operation)
    {
        if (problem.NeedsOf(plan.Choice[operation]) is not { } needs)
        {
            return default;
        }

        var lists = Array.ConvertAll(needs.Demands, _ => new List<string>(1));
        if (plan.CrewOf(operation) is not { } crew)
        {
            lists[0].AddRange(needs.Person is { } people ? [instance.Resources[people.Candidates[0]].Id] : []);
            return new(lists);
        }

        foreach (var member in crew.Members)
        {
            int end = plan.DoneAt(operation, member.Cover(plan.SetupOf(operation), plan.DurationOf(operation)));
            if (problem.Hours.OfResources[member.Resource].StretchFrom(plan.SetupStartOf(operation)).Start < end)
            {
                lists[member.Need].Add(instance.Resources[member.Resource].Id);
            }
        }

        return new(lists);
    }

    /// <summary>The same for a task or a service.</summary>
    public Chosen ToChosen(Chore chore, Crew? crew, int start, int end)
    {
        var members = crew?.Members ?? [];
        bool TakesPart(Member member) => problem.Hours.OfResources[member.Resource].StretchFrom(start).Start
            < new Attendance(problem.Hours, problem.Hours.Anywhere, members, setup: 0, chore.Duration)
                .DoneAt(new(start, start, end), member.Cover(setup: 0, chore.Duration));
        IReadOnlyList<string> IdsFor(int need) =>
            [.. members.Where(each => each.Need == need && TakesPart(each))
                .Select(each => instance.Resources[each.Resource].Id)];
        return chore.Needs is null ? default : new([.. chore.Needs.Demands.Select((_, need) => IdsFor(need))]);
    }

    /// <summary>Null if the work has no crew there, or these ids make none.</summary>
    public Crew? ToCrew(int alternative, Chosen chosen) =>
        problem.IsStaffed(alternative) ? ToCrew(problem.NeedsOf(alternative)!, chosen) : null;

    public Crew? ToCrew(Chore chore, Chosen chosen) => chore.IsCrewed ? ToCrew(chore.Needs!, chosen) : null;

    /// <summary>A need that is void gets its first candidate.</summary>
    private Crew? ToCrew(Needs needs, Chosen chosen)
    {
        List<Member> members = [];
        foreach (var (need, demand) in needs.Demands.Index())
        {
            int[] named = [.. (chosen.Lists.ElementAtOrDefault(need) ?? [])
                .Select(id => numbers.GetValueOrDefault(id, -1)).Intersect(demand.Candidates)];
            if (demand.Durations is null ? named.Length == 0 && demand.First > 0 : named.Length != 1)
            {
                return null;
            }

            members.AddRange(named.DefaultIfEmpty(demand.Candidates[0])
                .Select(resource => needs.MemberFor(need, resource)));
        }

        return problem.Staff.Crews.Of([.. members]);
    }
}
