using FjsspNfa.Checking;
using FjsspNfa.Formats;
using FjsspNfa.Replanning;
using FjsspNfa.Solving;

namespace FjsspNfa.Tests.Replanning;

public sealed class PinTests : IDisposable
{
    private const int LatestPin = 14;

    private readonly Scratch scratch = new();

    private static Instance ThreeOrders => Given.Plant("three-orders");

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Solve_WithAPinnedPerson_AgreesWithBruteForce()
    {
        var cases = AnyPins(TinyShops.Staffed(120), withStart: false).Where(each => each.Pin.Person is not null)
            .AsParallel().Select(each => (
                Pinned: new SolvedShop(each.With(each.Pin)),
                Free: new SolvedShop(each.With(each.Pin with { Person = null })),
                Result: Solver.Solve(each.With(each.Pin), Given.AmpleTime with { Threads = 1 })))
            .ToList();

        Assert.All(cases, each => Assert.Equal(
            each.Pinned.IsFeasible ? (SolveStatus.Optimal, each.Pinned.Optimum) : (SolveStatus.Infeasible, (decimal?)null),
            (each.Result.Status, each.Result.Objective)));
        Assert.Contains(cases, each => each.Pinned.IsFeasible && each.Pinned.Optimum > each.Free.Optimum);
    }

    [Fact]
    public void Opening_OfAnyPin_RulesOutOnlyWhatBruteForceDoes()
    {
        var cases = AnyPins(TinyShops.Staffed(150).Concat(TinyShops.Maintained(100)), withStart: true).AsParallel()
            .Select(each => (Case: each, Opening: Opening.For(each.Shop, each.StepPin))).ToList();

        Assert.All(cases, each =>
        {
            var (pin, first) = (each.Case.Pin, each.Opening.Start);
            bool HasPlanAt(decimal start) => new SolvedShop(each.Case.With(pin with { Start = start })).IsFeasible;
            Assert.Equal(first == pin.Start, each.Opening.Obstacle == Obstacle.None);

            // A late pin leaves brute force too many orders of the maintenance before it.
            decimal[] ruledOut = first == pin.Start ? [] : [pin.Start!.Value, Math.Min(LatestPin, first - 1 ?? LatestPin)];
            Assert.False(Array.Exists(ruledOut, HasPlanAt), each.Case.Shop.Name);
        });
        Assert.Equal(Enum.GetValues<Obstacle>(), cases.Select(each => each.Opening.Obstacle).Distinct().Order());
    }

    [Fact]
    public void Check_WorkByAnotherThanItsPinnedPerson_IsABreach()
    {
        var plan = Replanned(new("Mill 2") { Person = "Bob" });
        var shop = new Case(plan.Instance, Job: 0, Step: 1, new("Mill 2")).With(new("Mill 2") { Person = "Ann" });

        var violation = Assert.Single(Checker.Check(shop, plan.Result.Schedule!).Violations);

        Assert.Equal(BreachedRule.Pin, violation.Breach!.Rule);
        Assert.EndsWith("on Mill 2 with Bob, but is pinned to Mill 2 with Ann.", violation.Message);
    }

    [Fact]
    public void Pin_OfAPersonWhoCannotDoIt_IsRefused() => Assert.Contains(
        "\"Cem\" cannot do it on \"Mill 2\", where it needs one of \"Ann\" and \"Bob\"",
        Assert.Throws<InputException>(() => Replanned(new("Mill 2") { Person = "Cem" })).Message);

    [Fact]
    public void Pin_OfAPerson_IsKeptByJson_AndRefusedByAShopsWorkbook()
    {
        var pin = new Pin("Mill 2", 240) { Person = "Bob" };
        var (shop, result) = Replanned(pin);
        using var saved = new MemoryStream();
        ResultFile.WriteTo(saved, result);
        saved.Position = 0;
        string path = scratch.Write("shop.json", shop);

        Assert.Equal(pin, ResultFile.ReadFrom(saved).Schedule!.Operations[1].Pinned);
        Assert.Equal(pin, InstanceFile.Read(path).Jobs[0].Operations[1].Pinned);
        Fjssp.Run("convert", path, "--output", scratch["shop.xlsx"]).IsRefusedWith("cannot pin an operation to a person");
    }

    [Fact]
    public void Repair_OfAPlanThatStillHolds_DoesNotWarnThatThereIsNone()
    {
        var (shop, result) = Replanned(new("Mill 2", 240));
        Assert.Empty(Replanner.Repair(shop, result.Schedule!).Result.Warnings);
    }

    private static Replan Replanned(Pin pin) => Replanner.Repair(
        ThreeOrders,
        Solver.Solve(ThreeOrders, Given.AmpleTime).Schedule!,
        new() { Now = 0, Pins = [new("Axle", "2", pin)] });

    /// <summary>For each shop that has open work, a pin on some of that.</summary>
    private static IEnumerable<Case> AnyPins(IEnumerable<Instance> shops, bool withStart)
    {
        foreach (var (seed, shop) in shops.Where(shop => shop.Operations.Any(step => step.Fixed is null)).Index())
        {
            var random = new Random(seed);
            T? Any<T>(IEnumerable<T> all) => all.OrderBy(_ => random.Next()).FirstOrDefault();
            var (job, index, step) = Any(
                from owner in shop.Jobs.Index()
                from each in owner.Item.Operations.Index()
                where each.Item.Fixed is null
                select (owner.Index, each.Index, each.Item));
            var machine = Any(shop.Machines.Where(each => step.Durations.ContainsKey(each.Id)))!;
            var pin = new Pin(machine.Id, withStart ? random.Next(LatestPin) : null);
            var manned = shop.Resources.Select(resource => pin with { Person = resource.Id })
                .Where(each => PinValidation.PersonFault(step, each, shop) is null);
            yield return new(shop, job, index, (withStart && seed % 2 == 0 ? null : Any(manned)) ?? pin);
        }
    }

    private sealed record Case(Instance Shop, int Job, int Step, Pin Pin)
    {
        public StepPin StepPin => new(Shop.Jobs[Job].Id, Shop.Jobs[Job].NumberOf(Step), Pin);

        public Instance With(Pin pin)
        {
            var (jobs, steps) = (Shop.Jobs.ToArray(), Shop.Jobs[Job].Operations.ToArray());
            steps[Step] = steps[Step] with { Pinned = pin };
            jobs[Job] = jobs[Job] with { Operations = steps };
            return Shop with { Jobs = jobs };
        }
    }
}
