using FjsspNfa.Formats.Tables;

namespace FjsspNfa.Reports.Excel;

/// <summary>A small shop with every kind of table, for a planner to overwrite.</summary>
internal static class TemplateWorkbook
{
    public static IEnumerable<Sheet> Sheets =>
    [
        Of(
            "Orders",
                "One row for each order. Only Order and Product are needed. After names the orders whose parts it needs.",
            ["Order", "Product", "Quantity", "Release", "Due", "Weight", "After"],
            ["101", "Frame", 20m, default, On("2027-01-05"), 1m],
            ["102", "Panel", 40m, default, On("2027-01-04"), 3m],
            ["103", "Panel", 25m, On("2027-01-05"), On("2027-01-07"), 1m],
            ["104", "Cabinet", 20m, default, On("2027-01-07"), 2m, "101, 102"]),
        Of(
            "Routings",
                "Each product's steps. A step runs on any machine of its work centre. Wait passes after it, as in drying.",
            ["Product", "Step", "Description", "Work centre", "Time per piece (min)", "Family", "Wait (min)", "Pausable"],
            ["Frame", 10m, "Cut", "Sawing", 4m],
            ["Frame", 20m, "Drill", "Milling", 9m],
            ["Frame", 30m, "Paint", "Painting", 3m, "black", 120m, "no"],
            ["Panel", 10m, "Cut", "Sawing", 2m],
            ["Panel", 20m, "Profile", "Milling", 5m],
            ["Panel", 30m, "Paint", "Painting", 2.5m, "white", 120m, "no"],
            ["Cabinet", 10m, "Fit", "Assembly", 15m]),
        Of(
            "Machines", "Each machine with its work centre, and the family that it is set up for at first, if any.",
            ["Machine", "Work centre", "Family"],
            ["Saw", "Sawing"], ["Mill 1", "Milling"], ["Mill 2", "Milling"], ["Booth", "Painting", "white"],
                ["Bench", "Assembly"]),
        Of(
            "Setups",
                "Changeovers between families. A blank From means any other family. One that is not listed takes no time.",
            ["Machine", "From", "To", "Duration (min)"],
            ["Booth", default, "black", 15m], ["Booth", "black", "white", 45m]),
        Of(
            "Shifts",
                "Weekly hours of a machine or a work centre. A blank means every machine. One without shifts is"
                + " always open.",
            ["Machine", "Days", "From", "To"],
            [default, "Mon-Fri", "07:00", "15:00"], ["Milling", "Mon-Fri", "15:00", "22:00"]),
        Of(
            "Closed", "Holidays and breakdowns. Dates without a time include both days. A blank means every machine.",
            ["Machine", "Start", "End"],
            [default, On("2027-01-06"), On("2027-01-06")]),
        Of(
            "Overtime", "Hours outside the shifts in which a machine is open.",
            ["Machine", "Start", "End"],
            ["Booth", On("2027-01-04 15:00"), On("2027-01-04 17:00")]),
        Of(
            "Maintenance", "Each task stops its machine once, somewhere within its window.",
            ["Machine", "Duration (min)", "Earliest start", "Latest end", "Name"],
            ["Mill 1", 90m, On("2027-01-04 10:00"), On("2027-01-05 12:00"), "Oil change"]),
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
