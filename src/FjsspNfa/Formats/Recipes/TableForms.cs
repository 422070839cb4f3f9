using FjsspNfa.Formats.Headers;
using FjsspNfa.Model;
using static FjsspNfa.Formats.Headers.Role;
using static FjsspNfa.Formats.Headers.ShopRoles;

namespace FjsspNfa.Formats.Recipes;

/// <summary>Which roles each kind and layout of table reads, and which it cannot do without.</summary>
internal static class TableForms
{
    private static readonly Role[] Keys = [Role.Job, Product];
    private static readonly Role[] Week = [Days, Start, End];

    private static readonly Role[] OfStepRows =
    [
        Role.Job, Role.Operation, JobAndOperation, OperationName, OperationId, Role.Setup, Unit, Person, Label, JobLabel,
        LinkKey, .. OfJob, .. OfStep, .. OfLinks,
    ];

    /// <summary>No other role may stand in a recipe, since its column would be passed over in silence.</summary>
    public static Role[] RolesOf(TableKind kind, TableLayout? layout) => kind switch
    {
        TableKind.Operations or TableKind.Routings => layout switch
        {
            TableLayout.Long => [.. Places, .. Times, Route, .. OfStepRows],
            TableLayout.Wide => [Stage, Tick, .. Times, .. OfStepRows],
            TableLayout.Flow => [Role.Job, Stage, Route, JobLabel, .. OfOrder],
            TableLayout.Pairs => [Role.Job, .. Places, .. Times, Route, JobLabel, .. OfOrder],
            TableLayout.Matrices => [Role.Job, Role.Machine, .. Times, Stage, JobLabel, .. OfOrder],
            _ => [Role.Machine, .. Times],
        },
        TableKind.Orders => [Role.Job, Label, LinkKey, .. OfOrder],
        TableKind.Details => [LinkKey, Label, .. OfJob, Family, OperationName, Wait, Role.Setup, .. Places, .. Times],
        TableKind.Machines =>
        [
            .. Places, ListedMachine, Count, Family, Role.Setup, Pattern, .. Week, Attended, Status, Speed, Capacity,
            Outside, AvailableFrom, AvailableUntil, Needs, Label, Role.LeftFamily, LeftAt,
        ],
        TableKind.Setups => [.. Places, From, To, Duration, Role.Setup, SetupTo, SetupFrom],
        TableKind.Shifts => [.. Places, Operator, Pattern, .. Week],
        TableKind.Closed or TableKind.Overtime => [.. Places, Operator, Start, End, Date, Kind],
        TableKind.Maintenance =>
        [
            .. Places, Duration, .. Window, Start, Days, TaskName, Every, Done, RunningHours, HoursSince, Operator, Needs,
            Pausable,
        ],
        TableKind.Progress =>
            [Role.Job, Role.Operation, Role.Machine, Start, End, ActualStart, ActualEnd, AssumedStart,
                AssumedEnd, Resources, Status, QuantityDone],
        TableKind.Settings => [PlanStart, Unit, Role.TimeZone, Now],
        TableKind.Weights => [Role.Criterion, Weight],
        TableKind.Operators => [Operator, Skill, Tick, Pattern, .. Week, Capacity, Count, Label],
        _ => [Tool, Count, Label],
    };

    /// <summary>Refuses a rule that no table could be read by.</summary>
    public static void Enforce(TableRule rule, string place, Func<Role, bool> has)
    {
        var kind = rule.Kind!.Value;
        string name = rule.HoldsSteps ? $"the layout {rule.Layout?.Keyword()}" : $"a table of {kind.Keyword()}";
        if (rule.HoldsSteps != rule.Layout is not null)
        {
            throw new InputException(place, "operations and routings need a \"layout\", and other tables have none.");
        }

        Role[] allowed = [Ignore, Note, .. RolesOf(kind, rule.Layout)];
        var given = rule.Columns.Select(column => (column.Role, column.Position, Place: column.Place ?? place))
            .Concat(rule.Constants.Keys.Select(role => (Role: role, Position: (int?)null, Place: place)));
        HashSet<(Role, int?)> seen = [];
        foreach (var (role, position, where) in given)
        {
            if (!allowed.Contains(role))
            {
                string all = Words.List(allowed.Distinct().Select(each => each.Keyword()));
                throw new InputException(where, $"{name} has no {role.Keyword()}. Its roles are {all}.");
            }

            if (!role.IsShared() && !seen.Add((role, position)))
            {
                throw new InputException(where, $"two columns are the {role.Keyword()}.");
            }
        }

        if (Needed(rule).FirstOrDefault(anyOf => !Array.Exists(anyOf, has.Invoke)) is { } missing)
        {
            throw new InputException(
                place, $"{name} needs a column for the {Words.List(missing.Select(role => role.Keyword()), "or")}.");
        }
    }

    /// <summary>Of each list, one role is needed. Layouts that span two tables check the rest as they read.</summary>
    private static Role[][] Needed(TableRule rule)
    {
        bool isLinked = rule.Columns.Any(column => column.Link is not null);
        Role[][] KeyOf(params Role[] roles) => rule.IsByPosition || isLinked ? [] : [roles];
        return rule.Kind switch
        {
            TableKind.Operations or TableKind.Routings => rule.Layout switch
            {
                TableLayout.JobColumns => [],
                TableLayout.Flow => [.. KeyOf(Role.Job), [Stage]],
                TableLayout.Pairs => [.. KeyOf(Role.Job), [Route, .. Places], [Route, .. Times]],
                _ => KeyOf(Role.Job, JobAndOperation),
            },
            TableKind.Orders => KeyOf(Keys),
            TableKind.Machines => [[.. Places, ListedMachine]],
            TableKind.Setups => [[To, From], [Duration, Role.Setup, SetupTo, SetupFrom], [To, SetupTo]],
            TableKind.Shifts => [[Days], [Start], [End]],
            TableKind.Closed or TableKind.Overtime => [[Start, Date]],
            TableKind.Maintenance => [Places, [Duration, LatestEnd], [.. Window, Start, Every, RunningHours, Days]],
            TableKind.Progress => [[Role.Operation]],
            TableKind.Weights => [[Role.Criterion], [Weight]],
            TableKind.Operators => [[Operator, Skill]],
            TableKind.Tools => [[Tool]],
            _ => [],
        };
    }
}
