using FjsspNfa.Formats.Tables;

namespace FjsspNfa.Reports.Excel;

/// <summary>A small shop with every kind of table, for a planner to overwrite.</summary>
internal static class TemplateWorkbook
{
    public static IEnumerable<Sheet> Sheets =>
    [
        Of(
            "Orders",
            "One row for each order. Only Order and Product are needed. After names the orders whose parts it needs. A due"
                + " date may be missed, and a hard deadline may not.",
            ["Order", "Customer", "Product", "Quantity", "Release", "Due", "Hard deadline", "Priority", "After"],
            ["101", "North Works", "Frame", 20m, default, On("2027-01-05"), default, "Normal"],
            ["102", "South Works", "Panel", 40m, default, On("2027-01-04"), On("2027-01-05"), "Urgent"],
            ["103", "South Works", "Panel", 25m, On("2027-01-05"), On("2027-01-07"), default, "Low"],
            ["104", "North Works", "Cabinet", 20m, default, On("2027-01-07"), default, "High", "101, 102"]),
        Of(
            "Routings",
            "Each product's steps. A step runs on any machine of its work centre. Wait passes after it, as in drying."
                + " Columns Skill, Material date, Pinned machine and Pinned start are read too.",
            [
                "Product", "Step", "Description", "Work centre", "Time per piece (min)", "Family",
                "Wait (min)", "Pausable", "Tool",
            ],
            ["Frame", 10m, "Cut", "Sawing", 4m],
            ["Frame", 20m, "Drill", "Milling", 9m, default, default, default, "Vice"],
            ["Frame", 30m, "Paint", "Painting", 3m, "black", 120m, "no"],
            ["Panel", 10m, "Cut", "Sawing", 2m],
            ["Panel", 20m, "Profile", "Milling", 5m, default, default, default, "Vice"],
            ["Panel", 30m, "Paint", "Painting", 2.5m, "white", 120m, "no"],
            ["Cabinet", 10m, "Fit", "Assembly", 15m]),
        Of(
            "Machines",
            "Family is what a machine is set up for at first. Attended is yes, setup or no. One that is down takes no"
                + " work. Speed divides run times. An outside firm's Capacity is unlimited.",
            ["Machine", "Work centre", "Family", "Shift pattern", "Attended", "Status", "Speed", "Capacity"],
            ["Saw", "Sawing", default, "Day", "no", "running", 1m, 1m],
            ["Mill 1", "Milling", default, "Day, Late", "yes", "running", 1m, 1m],
            ["Mill 2", "Milling", default, "Day", "yes", "running", 1.25m, 1m],
            ["Booth", "Painting", "white", "Day", "yes", "running", 1m, 1m],
            ["Bench", "Assembly", default, "Day", "yes", "running", 1m, 1m]),
        Of(
            "Operators", "A machine or a work centre that is among anyone's skills needs one of those people.",
            ["Name", "Skills", "Shift pattern"],
            ["Miller by day", "Milling", "Day"], ["Miller by night", "Milling", "Late"],
            ["Painter", "Painting, Assembly", "Day"], ["Fitter", default, "Day"]),
        Of("Tools", "The tools that steps name, and how many there are of each.", ["Tool", "Count"], ["Vice", 1m]),
        Of(
            "Setups",
            "Changeovers between families. A blank From means any other family. One that is not listed takes no time.",
            ["Machine", "From", "To", "Duration (min)"],
            ["Booth", default, "black", 15m], ["Booth", "black", "white", 45m]),
        Of(
            "Shifts", "Weekly hours, by the patterns that machines and people name. Whoever names none is always there.",
            ["Shift pattern", "Days", "From", "To"],
            ["Day", "Mon-Fri", "07:00", "15:00"], ["Late", "Mon-Fri", "15:00", "22:00"]),
        Of(
            "Closed",
            "Holidays and breakdowns, of a machine or a person. Dates without a time include both days. A blank means the"
                + " whole plant.",
            ["Machine", "Start", "End"],
            [default, On("2027-01-06"), On("2027-01-06")]),
        Of(
            "Overtime", "Hours outside the shifts in which a machine or a person works.",
            ["Machine", "Start", "End"],
            ["Booth, Painter", On("2027-01-04 15:00"), On("2027-01-04 17:00")]),
        Of(
            "Maintenance",
            "A task stops its machine somewhere within its window, and with Every again in each period. A row with Running"
                + " hours is a service after so much use.",
            [
                "Machine", "Name", "Duration (min)", "Earliest start", "Latest end", "Every", "Running hours",
                "Hours since", "Who",
            ],
            ["Mill 1", "Oil change", 90m, On("2027-01-04 10:00"), On("2027-01-05 12:00"), "weekly", default,
                default, "Fitter"],
            ["Saw", "New blade", 20m, default, default, default, 40m, 38m, "Fitter"]),
        Of(
            "Progress", "Work that has begun. Leave Actual end blank while it runs.",
            ["Order", "Step", "Machine", "Actual start", "Actual end"],
            ["102", 10m, "Saw", On("2027-01-04 07:00")]),
        Of(
            "Settings", "Plain numbers count in the unit. Nothing new starts before Now.",
            ["Setting", "Value"],
            ["Plan start", On("2027-01-04 06:00")], ["Unit", "minute"], ["Time zone", "Europe/Berlin"],
            ["Now", On("2027-01-04 07:30")]),
    ];

    private static Cell On(string date) => new(date, CellKind.Date);

    private static Sheet Of(string name, string help, params Cell[][] rows) => new(name, rows) { Help = help };
}
