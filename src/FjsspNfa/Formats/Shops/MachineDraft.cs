using FjsspNfa.Model;

namespace FjsspNfa.Formats.Shops;

/// <summary>A machine while tables add to it.</summary>
internal sealed class MachineDraft(Machine basis)
{
    public string Id => basis.Id;

    public string? Family { get; set; } = basis.Family;

    public List<MaintenanceTask> Maintenance { get; } = [.. basis.Maintenance];

    public List<Setup> Setups { get; } = [.. basis.Setups];

    public List<Shift> Shifts { get; } = [.. basis.Shifts];

    public List<Period> Overtime { get; } = [.. basis.Overtime];

    public List<Period> Closed { get; } = [.. basis.Closed];

    public Machine ToMachine() => basis with
    {
        Family = Family,
        Maintenance = Maintenance,
        Setups = Setups,
        Shifts = Shifts,
        Overtime = Overtime,
        Closed = Closed,
    };
}
