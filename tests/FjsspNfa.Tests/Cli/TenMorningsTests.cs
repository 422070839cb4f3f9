using System.Globalization;
using System.Text.Json;
using ClosedXML.Excel;

namespace FjsspNfa.Tests.Cli;

/// <summary>Two weeks of a planner, who has only each morning's export and the last plan's workbook.</summary>
public sealed class TenMorningsTests : IDisposable
{
    private const string Rush = "WO-RUSH";

    private static readonly DateTime[] Mornings =
        [.. new[] { 5, 6, 7, 8, 11, 12, 13, 14, 15, 19 }.Select(day => new DateTime(2027, 1, day, 6, 0, 0))];

    /// <summary>The first valid plan will do.</summary>
    private static readonly string[] Quick = ["--method", "grasp", "--gap", "1", "--threads", "1", "--quiet", "--json"];

    private readonly Scratch scratch = new();
    private readonly XLWorkbook export = new(Given.MachineShopFile);
    private readonly Dictionary<(string Job, string Number), Step> facts = [], pins = [];
    private readonly List<(string Name, DateTime From, DateTime To)> absences = [];
    private List<Step> plan = [];

    public void Dispose()
    {
        export.Dispose();
        scratch.Dispose();
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Replan_TenMorningsFromTheExportAndTheLastPlan_ForgetsNothing(bool movesPlanStart)
    {
        export.SaveAs(scratch["export-0.xlsx"]);
        plan = StepsOf(
            Fjssp.Run(["solve", scratch["export-0.xlsx"], "--output", scratch["plan-0.xlsx"], .. Quick]).Exits(0));
        foreach (var (day, now) in Mornings.Select((now, index) => (index + 1, now)))
        {
            DropFinishedOrders(now);
            var reported = ReportProgress(now);
            string[] flags = [.. NewsOf(day, now), "--time-limit", "1", .. Quick];
            if (movesPlanStart)
            {
                export.Worksheet("Settings").Cell(2, 2).Value = now;
            }

            var (shop, saved) = (scratch[$"export-{day}.xlsx"], scratch[$"today-{day}.json"]);
            export.SaveAs(shop);
            var outcome = Fjssp.Run(
            [
                "replan", shop, scratch[$"plan-{day - 1}.xlsx"], "--now", Text(now), "--output",
                scratch[$"plan-{day}.xlsx"],
                "--output-instance", saved, .. flags,
            ]).Exits(0);

            plan = StepsOf(outcome);
            Fjssp.Run("check", saved, scratch[$"plan-{day}.xlsx"]).Exits(0);
            Fjssp.Run("check", shop, scratch[$"plan-{day}.xlsx"], "--replanned").Exits(0);
            Assert.True(
                Given.MatchesSchema("result", outcome.Output) && Given.MatchesSchema("instance", File.ReadAllText(saved)));
            NoteFacts(reported, now);
            RequireMemory(File.ReadAllText(saved), now);
            Assert.Equal(day is >= 3 and <= 4, day <= 4 && plan.Exists(step => step.Job == Rush));
        }

        Assert.Equal((2, 2), (pins.Count, absences.Count));
        Assert.InRange(facts.Count, 50, 400);
        Assert.InRange(plan.DistinctBy(step => step.Job).Count(), 1, 20);
    }

    private static string Text(DateTime time) => time.ToString("yyyy-MM-ddTHH:mm", CultureInfo.InvariantCulture);

    private static List<Step> StepsOf(Outcome outcome) =>
    [
        .. outcome.Json.GetProperty("operations").EnumerateArray().Select(entry => new Step(
            entry.GetProperty("job").GetString()!, entry.GetProperty("number").GetString()!,
            entry.GetProperty("machine").GetString()!, TimeOf(entry, "startAt"), TimeOf(entry, "endAt"))),
    ];

    private static DateTime TimeOf(JsonElement entry, string field) =>
        DateTime.Parse(entry.GetProperty(field).GetString()!, CultureInfo.InvariantCulture);

    /// <summary>The last few stay, as they do until somebody has shipped them.</summary>
    private void DropFinishedOrders(DateTime now)
    {
        var finished = plan.GroupBy(step => step.Job).Where(job => job.Max(step => step.End) <= now)
            .OrderBy(job => job.Max(step => step.End)).SkipLast(3).Select(job => job.Key).ToHashSet();
        foreach (var row in export.Worksheet("Work Orders")
            .RowsUsed(row => finished.Contains(row.Cell(1).GetText())).Reverse())
        {
            row.Delete();
        }
    }

    /// <summary>Only what is new since the last export, in every way that a floor reports it.</summary>
    private List<Step> ReportProgress(DateTime now)
    {
        var sheet = export.TryGetWorksheet("Progress", out var known) ? known : export.AddWorksheet("Progress");
        var begun = plan.FindAll(step => step.Start < now && step.End > now.AddDays(-1) && !facts.ContainsKey(step.Key)
            && !pins.ContainsKey(step.Key));
        object?[] RowOf(Step step, int index) => (step.End <= now, index % 3) switch
        {
            (true, 0) => [step.Job, step.Number, step.Machine, null, null, step.Start, step.End.AddMinutes(-1)],
            (true, _) => [step.Job, step.Number, null, "done"],
            (false, 0) => [step.Job, step.Number, null, "running", 1],
            (false, 1) => [step.Job, step.Number, null, "running"],
            _ => [step.Job, step.Number, step.Machine, null, null, step.Start],
        };
        object?[] header = ["WO No", "Op No", "Machine ID", "Status", "Qty done", "Actual start", "Actual end"];
        sheet.Clear();
        sheet.FirstCell().InsertData(begun.Select(RowOf).Prepend(header));
        return begun;
    }

    private string[] NewsOf(int day, DateTime now)
    {
        string[] Down(string name, DateTime from, DateTime to)
        {
            absences.Add((name, from, to));
            return ["--down", $"{name}={Text(from)}..{Text(to)}"];
        }

        switch (day)
        {
            case 1: return Down("Early 1", now.AddDays(1), now.AddDays(3));
            case 2: return [.. Down("M01", now, now.AddDays(2)), "--move-running"];
            case 3:
                export.Worksheet("Work Orders").LastRowUsed()!.RowBelow().FirstCell()
                    .InsertData(
                        new[] { new object[] { Rush, "Customer A", "P-1002", "Bracket", 10, now.Date.AddDays(4), "High" } });
                return [];
            case 4:
                var pin = Pinned(now, new(2027, 1, 12, 14, 30, 0));
                return ["--pin", $"{pin.Job}:{pin.Number}={pin.Machine}@{Text(pin.Start)}"];
            case 5:
                MoveByHand(Pinned(now, new(2027, 1, 19, 14, 30, 0)), scratch[$"plan-{day - 1}.xlsx"]);
                return [];
            default: return [];
        }
    }

    /// <summary>Puts off the next step of an order, so that no overrun before it can make the pin impossible.</summary>
    private Step Pinned(DateTime now, DateTime start)
    {
        var step = plan.Where(each => each.End > now).DistinctBy(each => each.Job)
            .First(each => each.Start > now.AddHours(3) && each.Machine != "ANO" && !pins.ContainsKey(each.Key));
        return pins[step.Key] = step with { Start = start };
    }

    private static void MoveByHand(Step step, string path)
    {
        using var book = new XLWorkbook(path);
        var sheet = book.Worksheet(step.Machine);
        int Column(string header) => sheet.CellsUsed(cell => cell.GetString() == header).First().Address.ColumnNumber;
        var row = sheet.RowsUsed(each =>
            (each.Cell(Column("Job")).GetString(), each.Cell(Column("Routing step")).GetString()) == step.Key).Single();
        (row.Cell(Column("Start")).Value, row.Cell(Column("Pin")).Value) = (step.Start, "x");
        book.Save();
    }

    /// <summary>The end of running work is a forecast, and so is no fact yet.</summary>
    private void NoteFacts(List<Step> reported, DateTime now)
    {
        var begun = plan.FindAll(step => step.Start < now && reported.Exists(each => each.Key == step.Key));
        begun.ForEach(step => facts[step.Key] = step.End <= now ? step : step with { End = default });
    }

    private void RequireMemory(string saved, DateTime now)
    {
        foreach (var step in plan)
        {
            if (facts.TryGetValue(step.Key, out var fact))
            {
                Assert.Equal(fact, fact.End == default ? step with { End = default } : step);
            }

            if (pins.TryGetValue(step.Key, out var pin))
            {
                Assert.Equal((pin.Machine, pin.Start), (step.Machine, step.Start));
            }
        }

        var shop = Given.Parse(saved);
        var dates = new Dates(shop.Clock!);
        Assert.Equal(dates.LenientTimeOf(now), shop.Now);
        Assert.All(absences, each => Assert.Contains(
            new Period(dates.LenientTimeOf(each.From), dates.LenientTimeOf(each.To)),
            shop.KeepersOfHours.Single(owner => owner.Id == each.Name).Closed));
    }

    private sealed record Step(string Job, string Number, string Machine, DateTime Start, DateTime End)
    {
        public (string, string) Key => (Job, Number);
    }
}
