using FjsspNfa.Formats.Headers;
using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Layouts;

/// <summary>What every layout is read into.</summary>
/// <param name="tables">Those that give them.</param>
internal sealed class Routes(List<HeadedTable> tables)
{
    private readonly OrderedDictionary<string, Route> byId = [];
    private long alternativeCount;

    public string Source => tables[0].Table.Source;

    public bool AreOfProducts => tables[0].Rule.Kind == TableKind.Routings;

    /// <summary>The machines that have a column of their own, in order. They exist even if no step uses them.</summary>
    public List<Field> ColumnMachines { get; } = [];

    public IEnumerable<Route> All => byId.Values;

    public Route? this[string id] => byId.GetValueOrDefault(id);

    /// <summary>A machine that is only numbered is called M and its number.</summary>
    public static Field Numbered(Field machine) =>
        CellNumbers.IsDigits(machine.Cell) ? machine.Part($"M{machine.Cell.Text}") : machine;

    public Route Enter(string id, Field key) => byId.TryGetValue(id, out var route) ? route : byId[id] = new Route(id, key);

    /// <summary>For the layouts with a row for each job.</summary>
    public Route EnterOnce(Field key)
    {
        var route = Enter(key.RequiredText("job"), key);
        route.Terms.Note(key, ShopRoles.OfOrder);
        return route.Key == key ? route : throw key.Error(
            $"{key.Quoted} has a row already, on {route.Key.Table.Table.NameOf(route.Key.Row)}. Give each job one row and"
            + " its own name. If each row is an operation, number them in a column.",
            key.Table.Rule.Layout == TableLayout.Flow ? [new("Each row is one operation", "--layout", "wide")] : []);
    }

    public void AddNumbered(Step step, Field machine, Field time) => Add(step, Numbered(machine), time);

    public void Add(Step step, Field machine, Field time)
    {
        step.Alternatives.Add((machine, time));
        if (++alternativeCount > Limits.Alternatives.Most)
        {
            throw time.Error(Limits.Alternatives.Complaint);
        }
    }

    /// <summary>A short job leaves its last steps blank, or gives them no machine and no time.</summary>
    public void AddStep(Route route, Field machine, Field time)
    {
        if (!machine.HasValue && (!time.HasValue || Stages.IsZero(time.Cell)))
        {
            return;
        }

        var step = route.Append(time);
        string text = machine.HasValue ? machine.Text! : throw machine.Error("the machine is missing.");
        bool isList = text.Contains('|') || CellLists.IsBracketed(text);
        string[] names = isList ? CellLists.Split(text) : [text];
        string[]? times = isList ? MachineLists.TimesIn(time, names.Length) : null;
        foreach (var (index, name) in names.Index())
        {
            AddNumbered(step, machine.Part(name), times is null ? time : time.Part(times[index]));
        }
    }

    public Routes WithoutEmpty()
    {
        foreach (var empty in All.Where(route => route.Steps.Count == 0))
        {
            empty.Key.Table.Warn(empty.Key.Row, $"{Words.Quote(empty.Id)} has no operations and is ignored.");
        }

        List<Route> kept = [.. All.Where(route => route.Steps.Count > 0)];
        byId.Clear();
        kept.ForEach(route => byId.Add(route.Id, route));
        return kept.Count > 0 ? this : throw tables[0].HeaderError("no operations follow the header.");
    }
}
