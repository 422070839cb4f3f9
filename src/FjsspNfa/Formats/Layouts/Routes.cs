using FjsspNfa.Formats.Headers;
using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Layouts;

/// <summary>What every layout is read into.</summary>
internal sealed class Routes(TableLayout layout)
{
    private readonly OrderedDictionary<string, Route> byId = [];
    private long alternativeCount;

    public TableLayout Layout { get; set; } = layout;

    /// <summary>The tables that gave them.</summary>
    public List<HeadedTable> Tables { get; } = [];

    /// <summary>The machines that have a column of their own, in order. They exist even if no step uses them.</summary>
    public List<Field> ColumnMachines { get; } = [];

    public IEnumerable<Route> All => byId.Values;

    public Route? this[string id] => byId.GetValueOrDefault(id);

    public HeadedTable Take(HeadedTable table)
    {
        Tables.Add(table);
        return table;
    }

    public Route Enter(string id, Field key) => byId.TryGetValue(id, out var route) ? route : byId[id] = new Route(id, key);

    /// <summary>For the layouts with a row for each job.</summary>
    public Route EnterOnce(Field key)
    {
        var route = Enter(key.RequiredText("job"), key);
        route.Terms.Note(key, [.. Terms.OfJob, .. Terms.OfLinks, Role.Family]);
        return route.Key == key ? route : throw key.Error(
            $"{key.Quoted} has a row already, on {key.Table.Table.NameOf(route.Key.Row)}. Give each job one row and its own"
            + " name. If each row is an operation, number them in a column"
            + (Layout == TableLayout.Flow ? ", or give --layout wide." : "."));
    }

    /// <summary>A machine that is only numbered is called M and its number.</summary>
    public void AddNumbered(Step step, Field machine, Field time) =>
        Add(step, CellNumbers.IsDigits(machine.Cell) ? machine.Part($"M{machine.Cell.Text}") : machine, time);

    public void Add(Step step, Field machine, Field time)
    {
        step.Alternatives.Add((machine, time));
        if (++alternativeCount > Limits.Alternatives.Most)
        {
            throw time.Error(Limits.Alternatives.Complaint);
        }
    }

    public void DropEmpty()
    {
        foreach (var empty in All.Where(route => route.Steps.Count == 0))
        {
            empty.Key.Table.Warn(empty.Key.Row, $"{Words.Quote(empty.Id)} has no operations and is ignored.");
        }

        List<Route> kept = [.. All.Where(route => route.Steps.Count > 0)];
        byId.Clear();
        kept.ForEach(route => byId.Add(route.Id, route));
        if (kept.Count == 0)
        {
            throw Tables[0].HeaderError("no operations follow the header.");
        }
    }
}
