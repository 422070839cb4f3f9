using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Shops;

/// <summary>A machine or a resource while tables add to it.</summary>
internal abstract class HoursDraft(string id, IKeepsHours basis, IReadOnlyDictionary<string, string> labels)
{
    public string Id => id;

    public IReadOnlyDictionary<string, string> Labels { get; set; } = labels;

    public List<Shift> Shifts { get; } = [.. basis.Shifts];

    public List<Period> Overtime { get; } = [.. basis.Overtime];

    public List<Period> Closed { get; } = [.. basis.Closed];

    /// <summary>The rows of its own table, which may give its hours.</summary>
    public List<Field> Rows { get; } = [];

    public void Add(Shift shift, Field row)
    {
        Shifts.Add(shift);
        Limits.ShiftsPerMachine.Enforce(Shifts.Count, row.Place);
    }
}

/// <summary>A person, a team or a tool while tables add to it.</summary>
internal sealed class ResourceDraft(Resource basis) : HoursDraft(basis.Id, basis, basis.Labels)
{
    public int Capacity { get; set; } = basis.Capacity;

    /// <summary>Whether these tables name it as a person, who is away when the plant is closed.</summary>
    public bool IsPerson { get; init; }

    public Resource ToResource() =>
        basis with { Capacity = Capacity, Labels = Labels, Shifts = Shifts, Overtime = Overtime, Closed = Closed };
}
