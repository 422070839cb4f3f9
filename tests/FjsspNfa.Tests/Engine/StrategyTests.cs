using FjsspNfa.Engine;
using FjsspNfa.Formats;
using FjsspNfa.Solving;
using FjsspNfa.Studies.Generation;

namespace FjsspNfa.Tests.Engine;

public sealed class StrategyTests
{
    private static readonly Step[] Steps =
        [.. typeof(Step).GetProperties().Where(each => each.PropertyType == typeof(Step))
            .Select(each => (Step)each.GetValue(null)!)];

    private static readonly Instance Bare = new()
    {
        Machines = [new("M"), new("N")],
        Jobs =
        [
            new("A") { Operations = [Operation.On(("M", 3)), Operation.On(("N", 2))] },
            new("B") { Operations = [Operation.On(("N", 3)), Operation.On(("M", 2))] },
        ],
    };

    /// <summary>Each rule, in a form that makes the bare shop's makespan of 5 impossible.</summary>
    private static readonly Dictionary<Rules, Instance> WithOnly = new()
    {
        [Rules.Maintenance] =
            OnM(machine => machine with { Maintenance = [new() { Duration = 2, EarliestEnd = 2, LatestEnd = 4 }] }),
        [Rules.OrderTerms] = OnA(job => job with { Release = 2 }),
        [Rules.Assemblies] = OnA(job => job with { After = ["B"] }),
        [Rules.Waits] = OnFirstOfA(operation => operation with { Wait = 2 }),
        [Rules.Setups] = OnFirstOfA(operation => operation with { Family = "red" }) with
        {
            Machines = [new("M") { Setups = [new() { To = "red", Duration = 2 }] }, new("N")],
        },
        [Rules.Calendars] = OnM(machine => machine with { Closed = [new(1, 3)] }),
        [Rules.Now] = Bare with { Now = 2 },
        [Rules.FixedWork] = OnFirstOfA(operation => operation with { Fixed = new("M", 0, 5) }),
        [Rules.Resources] = Bare with
        {
            Resources = [new("Ann")],
            Machines = [.. Bare.Machines.Select(machine => machine with { Needs = [Need.For("Ann")] })],
        },
        [Rules.Crews] = Bare with
        {
            Resources = [new("Fitter")],
            Machines = [.. Bare.Machines.Select(machine => machine with
            {
                Maintenance = [new() { Duration = 2, EarliestEnd = 2, LatestEnd = 4, Needs = [Need.For("Fitter")] }],
            })],
        },
        [Rules.RecurringTasks] = OnM(machine => machine with
        {
            Maintenance = [new() { Duration = 1, EarliestEnd = 1, LatestEnd = 1, Every = 5 }],
        }),
        [Rules.Services] = OnM(machine => machine with { Services = [new() { Duration = 2, Every = 4 }] }),
        [Rules.Deadlines] = Bare with
        {
            Jobs = [new("A") { Deadline = 4, Operations = [Operation.On(("M", 4))] }, Bare.Jobs[0] with { Id = "B" }],
        },
        [Rules.OperationReleases] = OnFirstOfA(operation => operation with { Release = 2 }),
        [Rules.Pins] = OnFirstOfA(operation => operation with { Pinned = new("M", 2) }),
        [Rules.UnlimitedMachines] = OnM(machine => machine with { Unlimited = true }) with
        {
            Jobs = [new("A") { Operations = [Operation.On(("M", 6))] }, new("B") { Operations = [Operation.On(("M", 6))] }],
        },
    };

    public static TheoryData<string> RuleNames => [.. Enum.GetNames<Rules>()];

    /// <summary>A new rule fails here until it has a shop above, and every method keeps it or refuses it by name.</summary>
    [Theory]
    [MemberData(nameof(RuleNames))]
    public void EachMethod_EachRule_HonoursItOrRefuses(string name)
    {
        var rule = Enum.Parse<Rules>(name);
        var shop = WithOnly[rule];
        Assert.Equal(rule, RuleSets.Of(shop) & ~BeneathOf(rule));

        foreach (var (method, weights) in Enum.GetValues<Method>()
            .SelectMany(method => new[] { (method, Weights.MakespanOnly), (method, new Weights { FlowTime = 1 }) }))
        {
            Result Solve() => Solver.Solve(shop, Given.AmpleTime with
            {
                Method = method,
                Weights = weights,
                Iterations = method is Method.Grasp or Method.PaperGrasp ? 40 : null,
            });
            if (method == Method.PaperGrasp && Step.PaperGrasp.Honours.MissedIn(shop) is [.., var missed])
            {
                Assert.Contains(missed, Assert.Throws<InputException>(Solve).Message);
                continue;
            }

            var result = Solve();
            Assert.Equal(new SolvedShop(shop with { Weights = weights }).Optimum, result.Objective);
            Assert.InRange(result.LowerBound!.Value, 0, result.Objective!.Value);
            Assert.True(result.Criteria!.Makespan > 5);
            Assert.NotEmpty(result.Run.Strategy);
            Assert.All(result.Run.Strategy, ran =>
                Assert.True(Steps.Single(step => step.Name == ran).Honours.HasFlag(rule), ran));
        }
    }

    [Theory]
    [MemberData(nameof(RuleNames))]
    public void EachFormatAndCertificates_EachRule_KeepItOrRefuse(string name)
    {
        using var scratch = new Scratch();
        var shop = WithOnly[Enum.Parse<Rules>(name)];
        string path = scratch.Write("shop.json", shop);
        string words = BeneathOf(Enum.Parse<Rules>(name)).MissedIn(shop).Single();
        decimal optimum = new SolvedShop(shop with { Weights = Weights.MakespanOnly }).Optimum;

        foreach (string format in (string[])["json", "xlsx", "csv", "fjs"])
        {
            string[] second = shop.Upkeep.Any() && format is "csv" or "fjs" ? [scratch[$"{format}-tasks.csv"]] : [];
            var converted = Fjssp.Run(["convert", path, "--output", scratch[$"copy.{format}"],
                .. second.SelectMany(file => new[] { "--maintenance-output", file })]);
            if (converted.ExitCode != 0)
            {
                converted.IsRefusedWith(words);
                continue;
            }

            var solved = Fjssp.Run(["solve", scratch[$"copy.{format}"], "--json",
                .. second.SelectMany(file => new[] { "--maintenance", file })]);
            Assert.Equal(optimum, solved.Exits(0).Number("objective"));
        }

        if (RuleSets.Paper.MissedIn(shop) is [_, ..])
        {
            Fjssp.Run("convert", path, "--output", scratch["copy.dzn"]).IsRefusedWith(words);
            Fjssp.Run("solve", path, "--certificate", scratch["proof"]).IsRefusedWith(words);
        }
    }

    [Fact]
    public void OneWaitOrANow_SwitchesOffOnlyWhatItMust()
    {
        (string, string, bool) ChoiceFor(Instance instance)
        {
            var shop = TinyShops.Prepare(instance);
            var strategy = TinyShops.StrategyOf(shop.SpaceFor(shop.Goal));
            return (strategy.Construction.Name, strategy.Search.Name, strategy.CanRefute);
        }

        Assert.Equal(("greedy", "tabu", true), ChoiceFor(WithOnly[Rules.Now]));
        Assert.Equal(("greedy", "tabu-arcs", true), ChoiceFor(WithOnly[Rules.Waits]));
        Assert.Equal(("targets", "annealing-pool", false),
            ChoiceFor(WithOnly[Rules.Waits] with { Weights = new() { FlowTime = 1 } }));
        Assert.Equal(("dispatch", "annealing-pool", false), ChoiceFor(WithOnly[Rules.Calendars]));
    }

    [Fact]
    public void Result_NamesWhatRan_AlsoInJsonAndWithVerbose()
    {
        using var scratch = new Scratch();
        string path = scratch.Write("plant.json", RandomPlant.Generate(ShopRecipe.OfPlant(jobs: 8)));

        var outcome = Fjssp.Run(
            "solve", path, "--method", "grasp", "--iterations", "1", "--verbose", "--output", scratch["plan.json"]);

        string[] expected = ["quick-bounds", "dispatch", "annealing-pool"];
        Assert.Equal(expected, ResultFile.Read(scratch["plan.json"]).Run.Strategy);
        Assert.All(expected, step => Assert.Contains($"strategy: {step}", outcome.Error));
    }

    [Fact]
    public void Manual_HasARowForEachStep() => Assert.All(
        Steps, step => Assert.Contains($"| `{step.Name}` |", File.ReadAllText(Given.InRepository("docs/method.md"))));

    /// <summary>The rules without which a shop cannot have this one.</summary>
    private static Rules BeneathOf(Rules rule) => rule switch
    {
        Rules.Crews => Rules.Maintenance | Rules.Resources,
        Rules.RecurringTasks => Rules.Maintenance,
        _ => default,
    };

    private static Instance OnM(Func<Machine, Machine> change) =>
        Bare with { Machines = [change(Bare.Machines[0]), Bare.Machines[1]] };

    private static Instance OnA(Func<Job, Job> change) => Bare with { Jobs = [change(Bare.Jobs[0]), Bare.Jobs[1]] };

    private static Instance OnFirstOfA(Func<Operation, Operation> change) =>
        OnA(job => job with { Operations = [change(job.Operations[0]), job.Operations[1]] });
}
