using FjsspNfa.Formats.Guessing.Evidence;
using FjsspNfa.Formats.Headers;
using FjsspNfa.Formats.Tables;

namespace FjsspNfa.Formats.Guessing.Kinds;

/// <summary>
/// Finds the columns that name people, skills, tools and shift patterns, once all tables have their kinds.
/// </summary>
internal static class PeopleLinks
{
    public static void Settle(Known known)
    {
        var (resources, skills) = (known.Resources, known.Skills);
        HashSet<string> people = [.. resources, .. skills];
        bool hasPeople = known[TableKind.Operators].Any();
        bool NamesPeople(ColumnValues values) =>
            hasPeople ? values.ShareIn(people) > 0.5 : values.AreNames && !values.AreYesOrNo;
        foreach (var draft in known.Drafts)
        {
            if (draft.Rule.Layout is TableLayout.Long or TableLayout.Wide)
            {
                var tools = known[TableKind.Tools].SelectMany(table => table.TextsOf(Role.Tool)).ToHashSet();
                draft.AssignIf(Role.Tool, values => values.ShareIn(tools) > 0)
                    .AssignByValues(Role.Tool, values => values.AreAmong(tools))
                    .AssignIf(Role.Skill, values => values.ShareIn(skills) > 0.5)
                    .AssignIf(Role.Operator, values =>
                        NamesPeople(values) || (!hasPeople && values.AreNumbers && HasId(draft)));
                SettlePersons(draft);
            }
            else if (draft.Kind == TableKind.Maintenance)
            {
                draft.AssignIf(Role.Operator, NamesPeople);
            }
            else if (draft.Kind is TableKind.Shifts or TableKind.Closed or TableKind.Overtime)
            {
                draft.AssignIf(Role.Operator, values => values.ShareIn(resources) > 0 || !draft.Has(ShopRoles.Places))
                    .AssignByValues(Role.Operator, values => values.AreAmong(resources));
            }
        }

        // The skill that a machine asks for groups it with others, as a work centre does.
        foreach (var draft in known[TableKind.Machines]
            .Where(draft => draft.Has(Role.Machine) && !draft.Has(Role.WorkCentre)))
        {
            if (draft.Heading.Best(Role.Skill) is { } column && draft.IsFree(column)
                && draft.Heading.Values(column).AreAmong(skills))
            {
                draft.Use(column, Role.WorkCentre);
            }
        }

        LinkPatterns(known);
    }

    /// <summary>Numbers under "Workers" are a headcount, but under "Worker ID" they are names.</summary>
    private static bool HasId(Draft draft) =>
        draft.Heading.Best(Role.Operator) is { } column && draft.Heading[column].Has(Concept.Id);

    /// <summary>Where the rows of one step name different people, each row has that person's duration.</summary>
    private static void SettlePersons(Draft draft)
    {
        int[] keys = [.. draft.All(Role.Job, Role.Product, Role.Operation, Role.JobAndOperation)];
        int column = draft[Role.Operator];
        if (column < 0 || draft.Has(Role.Person) || !draft.Has(Role.Operation, Role.JobAndOperation)
            || !draft.Has(ShopRoles.Places))
        {
            return;
        }

        string[] above = new string[keys.Length];
        string StepOf(Row row) =>
            string.Join('\n', keys.Select((key, index) => above[index] = row[key].IsBlank ? above[index] : row[key].Text));
        if (draft.Heading.Body.Select(row => (Step: StepOf(row), Person: row[column].Text))
            .Where(each => each.Person.Length > 0)
            .Distinct().CountBy(each => each.Step).Any(each => each.Value > 1))
        {
            draft.Rename(Role.Operator, Role.Person);
        }
    }

    /// <summary>A column of shifts' names is their pattern only if machines or people refer to it.</summary>
    private static void LinkPatterns(Known known)
    {
        List<Draft> owners = [.. known[TableKind.Machines], .. known[TableKind.Operators]];
        foreach (var shifts in known[TableKind.Shifts])
        {
            var heading = shifts.Heading;
            bool Refers(Draft owner, int column, int name) => owner.Heading.LinksTo(column, heading, name)
                || (owner.Heading.Best(Role.Pattern) == column && heading.Best(Role.Pattern) == name
                    && owner.Heading.Values(column).ShareIn(heading.Values(name).Texts) > 0);
            var links =
                from name in shifts.Free.Concat(shifts.All(Role.Pattern))
                from owner in owners
                from column in owner.Free.Concat(owner.All(Role.Pattern))
                where Refers(owner, column, name)
                select (name, owner, column);
            foreach (var (name, owner, column) in links.GroupBy(link => link.name).Take(1).SelectMany(same => same)
                .DistinctBy(link => link.owner).ToList())
            {
                shifts.Use(name, Role.Pattern);
                owner.Use(column, Role.Pattern);
            }

            shifts.AssignIf(Role.Pattern, _ => !owners.Exists(owner => owner.Has(Role.Pattern)));
        }
    }
}
