using FjsspNfa.Formats.Tables;

namespace FjsspNfa.Formats.Layouts;

/// <summary>Reads a column of machines and one of times for each job, whose name stands above their headers.</summary>
internal static class JobColumns
{
    public static void Read(Routes routes, HeadedTable table)
    {
        var pairs = Alternatives.PairsOf(table);
        var names = table.TitleRow is { } above && pairs.Count > 0 ? above : throw table.HeaderError(
            "this layout needs the jobs' names in the row above, and a position for each machine and time.");
        foreach (var (machine, time) in pairs)
        {
            var name = table.At(names, names[machine].IsBlank ? time : machine);
            var route = routes.Enter(name.RequiredText("job"), name);
            table.Rows.ForEach(row => routes.AddStep(route, table.At(row, machine), table.At(row, time)));
        }
    }
}
