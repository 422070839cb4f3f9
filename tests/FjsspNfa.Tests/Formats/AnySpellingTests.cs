using System.Text.RegularExpressions;
using FjsspNfa.Formats;
using FjsspNfa.Reports;

namespace FjsspNfa.Tests.Formats;

/// <summary>However a shop is written down, it is read as that shop or there is a question, never another shop.</summary>
public sealed class AnySpellingTests
{
    private const int Count = 1100;
    private const string Question = "--(layout|date-order|decimal-mark|unit)";

    [Fact]
    public void Read_AnyLayoutLanguageAndSpelling_GivesTheShopOrAQuestion()
    {
        int questions = 0;
        Assert.All(TinyShops.Seeds(Count), seed =>
        {
            using var scratch = new Scratch();
            var tables = new PlannersTables(seed);
            string path = tables.Save(scratch);
            Instance? shop = null;
            if (Record.Exception(() => shop = WorkbookFile.ReadInstance(path)) is { } failure)
            {
                questions++;
                Assert.True(
                    failure is InputException && Regex.IsMatch(failure.Message, Question), $"{failure.Message}\n{tables}");
                shop = WorkbookFile.ReadInstance(path, tables.Answers);
            }

            var ignored = shop!.Warnings.Where(warning => warning.Contains("ignored", StringComparison.Ordinal)).ToList();
            Assert.True(ignored.Count == 0, $"{ignored.FirstOrDefault()}\n{tables}");
            Assert.True(Describe(tables.Jobs) == Describe(shop.Jobs), $"{Describe(shop.Jobs)}\n{tables}");
            Assert.True(Describe(tables.Machines) == Describe(shop.Machines), $"{Describe(shop.Machines)}\n{tables}");
        });

        // Dates that could be read two ways, and tables of numbered machines, are a good part of what is written here.
        Assert.InRange(questions, 1, TinyShops.Seeds(Count).Count() / 3);
    }

    [Fact]
    public void Convert_AnyPlantToAWorkbook_ReadsBackTheSame() => Assert.All(Shops(), plant =>
    {
        using var scratch = new Scratch();
        string json = scratch.Write("plant.json", plant);

        Assert.Empty(Fjssp.Run("convert", json, "--output", scratch["plant.xlsx"]).Exits(0).Error);

        Assert.Equal(
            Given.Content(InstanceFile.Read(json)), Given.Content(WorkbookFile.ReadInstance(scratch["plant.xlsx"])));
    });

    private static IEnumerable<Instance> Shops() =>
        [.. TinyShops.Plants(30), .. TinyShops.Staffed(30), .. TinyShops.Maintained(40)];

    /// <summary>Those that have any rule.</summary>
    private static string Describe(IEnumerable<Machine> machines)
    {
        static string Crew(IEnumerable<Need> needs) =>
            string.Join('+', needs.Select(need => string.Join('|', need.OneOf)));
        return string.Join('\n', machines.OrderBy(machine => machine.Id, StringComparer.Ordinal).SelectMany(machine =>
            machine.Needs.Select(need => $"run by {Crew([need])}")
                .Concat(machine.Maintenance.Select(task =>
                    $"{task.Duration.Text()} {task.EarliestEnd.Text()} {task.LatestEnd.Text()} {task.Every?.Text()}"
                        + $" {Crew(task.Needs)}"))
                .Concat(machine.Services.Select(service =>
                    $"{service.Duration.Text()} after {service.Every.Text()} {Crew(service.Needs)}"))
                .Select(rule => $"{machine.Id} {rule}")));
    }

    private static string Describe(IEnumerable<Job> jobs) => string.Join('\n', jobs.Select(job =>
        $"{job.Id} {job.Release.Text()} {job.Due?.Text()} {job.Weight.Text()}: {Given.RouteOf(job)}"));
}
