using FjsspNfa.Formats.Headers;
using FjsspNfa.Formats.Recipes;
using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Shops;

/// <summary>For how much of its work a machine needs somebody who has its skill.</summary>
internal enum Attendance
{
    Always,
    Setup,
    Never,
}

/// <summary>A machine while tables add to it.</summary>
internal sealed class MachineDraft(Machine basis) : HoursDraft(basis.Id, basis, basis.Labels)
{
    private const decimal LeastSpeed = 0.001m;

    private string? family = basis.Family;
    private bool isUnlimited = basis.Unlimited;

    public List<MaintenanceTask> Maintenance { get; } = [.. basis.Maintenance];

    public List<Service> Services { get; } = [.. basis.Services];

    public List<Setup> Setups { get; } = [.. basis.Setups];

    public List<Need> Needs { get; } = [.. basis.Needs];

    /// <summary>It divides the run times.</summary>
    public decimal Speed { get; private set; } = 1;

    /// <summary>The setup of each operation that has none of its own.</summary>
    public Field Setup { get; private set; }

    /// <summary>The cell that says that it takes no work.</summary>
    public Field? Down { get; private set; }

    public Attendance Attendance { get; private set; }

    public LeftFamily? LeftFamily { get; private set; } = basis.LeftFamily;

    /// <summary>Takes in a row of a table of machines.</summary>
    public void Read(Field row, ShopTimes times)
    {
        Rows.Add(row);
        Labels = RowLabels.Of(row, Role.Label, Labels);
        family = row[Role.Family].Text ?? family;
        LeftFamily = row[Role.LeftFamily].Text is { } left ? new(left, times.Point(row[Role.LeftAt], DayEdge.Start))
            : LeftFamily;
        Setup = row[Role.Setup].HasValue ? row[Role.Setup] : Setup;
        Speed = row[Role.Speed] is { HasValue: true } speed ? SpeedIn(speed) : Speed;
        Down = row[Role.Status] is { HasValue: true } status && IsDown(status) ? status : Down;
        Attendance = row[Role.Attended] is { HasValue: true } attended ? AttendanceIn(attended) : Attendance;
        isUnlimited |= (row[Role.Outside] is { HasValue: true } outside && outside.IsYes())
            || (row[Role.Capacity] is { HasValue: true } capacity && IsUnlimited(capacity));
    }

    public Machine ToMachine() => basis with
    {
        Family = family,
        LeftFamily = LeftFamily,
        Labels = Labels,
        Maintenance = Maintenance,
        Services = Services,
        Setups = Setups,
        Needs = Needs,
        Unlimited = isUnlimited,
        Shifts = Shifts,
        Overtime = Overtime,
        Closed = Closed,
    };

    private static decimal SpeedIn(Field field)
    {
        bool hasSign = field.Cell.Text.EndsWith('%');
        decimal scale = hasSign || field.Rule?.Format == CellFormat.Percent ? 100 : 1;
        return (hasSign ? field.Part(field.Cell.Text[..^1]) : field)
            .Number(number => number / scale < LeastSpeed ? "a speed must be above 0." : null) / scale;
    }

    private static bool IsDown(Field status) => status.Means(Term.Down) || status.Means(Term.No)
        || (status.Means(Term.Working) || status.Means(Term.Yes) ? false : throw status.Error(
            $"{status.Quoted} does not say whether the machine takes work.",
            new Answer("It does", "--word", $"{status.Cell.Text}=working"),
            new Answer("It does not", "--word", $"{status.Cell.Text}=down")));

    private static Attendance AttendanceIn(Field field) =>
        field.Means(Term.Yes) ? Attendance.Always
        : field.Means(Term.No) ? Attendance.Never
        : new Phrase(field.Meant.Cell.Text).Has(Concept.Setup) ? Attendance.Setup
        : throw field.Error($"{field.Quoted} is not yes, no or setup.");

    private static bool IsUnlimited(Field capacity)
    {
        if (!capacity.Means(Term.Unlimited) && capacity.Number() != 1)
        {
            capacity.Warn(
                $"a capacity of {capacity.Quoted} is not planned: the machine does one operation at a time. If it stands"
                + " for so many machines, give each a row.");
        }

        return capacity.Means(Term.Unlimited);
    }
}
