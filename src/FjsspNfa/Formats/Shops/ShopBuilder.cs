using FjsspNfa.Formats.Headers;
using FjsspNfa.Formats.Layouts;
using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Shops;

/// <summary>Puts an instance together from tables under their rules, or adds them to one of another format.</summary>
internal sealed class ShopBuilder
{
    private readonly ShopTables tables;
    private readonly Instance? basis;
    private readonly Settings settings;
    private readonly ShopTimes times;
    private readonly MachinePark park;
    private readonly Workforce workforce;
    private readonly SetupTable setups;
    private readonly Quantities quantities;
    private readonly ReadOptions options;
    private readonly MissingJobs missing;

    public ShopBuilder(ShopTables tables, Instance? basis, ReadOptions options)
    {
        (this.tables, this.basis, this.options) = (tables, basis, options);
        missing = new MissingJobs(options.IsForReplanning, basis);
        settings = new Settings(tables.Recipe, tables[TableKind.Settings]);
        times = settings.ToTimes(basis?.Clock);
        park = new MachinePark(basis);
        workforce = new Workforce(basis, park);
        setups = new SetupTable(times, park, tables);
        quantities = new Quantities(tables.All.Any(table => table.Has(Role.Quantity)));
    }

    public InstanceReading Build()
    {
        tables[TableKind.Machines].ForEach(table => park.Read(table, times));
        var routes = basis is null ? RouteReader.Read(tables.OfSteps, park.IsListed) : null;
        var orders = ReadOrders(routes);
        tables[TableKind.Tools].ForEach(workforce.ReadTools);
        tables[TableKind.Operators].ForEach(workforce.ReadPeople);

        var (durations, builder) = BuilderFor(routes, orders);
        var jobs = routes is null ? AddToBasis(orders, builder) : BuildJobs(routes, orders, builder);
        var asked = options.NewOrder is { } wanted && routes is not null ? Orders.For(wanted, orders, routes) : null;
        if (asked is not null)
        {
            jobs[asked.Id] = builder.Build(asked);
        }

        if (workforce.All.Any() || tables.All.Any(table => table.HasAny(Role.Operator, Role.Skill, Role.Tool, Role.Needs)))
        {
            new Manning(park, workforce, builder, durations).AddTo(jobs);
        }

        FinishNewOrder(jobs, asked);
        decimal? now = settings.Now is { } field ? Math.Max(0, times.Point(field, DayEdge.Start)) : basis?.Now;
        decimal? present = options.TypedNow is not { } typedNow ? now
            : new TypedTimes(times.Dates, tables.Recipe.DateOrder, "--now").Point(typedNow, DayEdge.Start);
        ReadHours(jobs, new ProgressTable(times, park, builder, missing, present));
        DownMachines.Relieve(park, jobs);
        park.LabelCentres();
        WarnOfIgnored(routes);
        return new InstanceReading
        {
            Instance = new Instance
            {
                Name = basis?.Name,
                Resources = [.. workforce.All.Select(resource => resource.ToResource())],
                Weights = WeightsTable.Read(tables[TableKind.Weights]) ?? basis?.Weights,
                Machines = [.. park.All.Select(machine => machine.ToMachine())],
                Jobs = [.. jobs.Values],
                Clock = times.Dates?.Clock,
                Now = now,
                Missing = missing.All,
            },
            Tables = tables.Describe(quantities.AreIdleIn),
            Unit = times.Unit,
            Recipe = tables.Recipe,
            Products = routes is { AreOfProducts: true }
                ? [.. routes.All.Select(route => route.Id)]
                : [.. orders.Select(order => order[Role.Product]?.Text).OfType<string>().Distinct()],
        };
    }

    /// <summary>One whose times do not depend on its quantity can only be a copy.</summary>
    private void FinishNewOrder(OrderedDictionary<string, Job> jobs, Order? asked)
    {
        if (options.NewOrder is not { } wanted)
        {
            return;
        }

        var built = asked is null ? null : jobs[asked.Id];
        if (built is { After: [_, ..] parts })
        {
            asked!.Key.Warn(
                $"the new order is planned without parts, though this one comes after {Words.ListSome(parts)}.");
        }

        bool isScaled = built is not null
            && (quantities.IsAskedUsed || !tables.All.Any(table => table.Has(Role.Quantity)));
        jobs[wanted.Id] = isScaled ? wanted.Like(built!) : wanted.CopyFrom([.. jobs.Values.Where(job => job != built)]);
        if (isScaled && !quantities.IsAskedUsed && wanted.Quantity != 1)
        {
            asked!.Key.Warn("no time is for each piece, so the new order's quantity changes nothing.");
        }
    }

    private List<Order> ReadOrders(Routes? routes)
    {
        var orders = new Orders();
        foreach (var table in tables[TableKind.Orders].OrderBy(table => table.Rule.IsByPosition))
        {
            orders.Read(table, routes is null ? basis!.Jobs.Select(job => job.Id)
                : routes.AreOfProducts ? orders.Listed.Select(order => order.Id)
                : routes.All.Select(route => route.Id));
        }

        return routes is null ? [.. orders.Listed]
            : routes.AreOfProducts ? orders.WithRoutings(routes, options.NewOrder?.Product)
            : orders.WithRoutes(routes);
    }

    private (Durations, JobBuilder) BuilderFor(Routes? routes, List<Order> orders)
    {
        var durations = new Durations(times, park, setups, quantities)
        {
            PeopleIn = cell => workforce.NeedsIn(cell, Role.Operator).SelectMany(need => need.OneOf),
            MayNameFamilies = workforce.MachineSkills.Any() && tables[TableKind.Setups].Count == 0
                && !tables.All.Any(table => table.Has(Role.Family)),
        };
        var ids = (basis?.Jobs.Select(job => job.Id) ?? orders.Select(order => order.Id)).ToHashSet();
        var precedences = new Precedences(ids, routes is { AreOfProducts: false } ? routes.All : [], missing);
        var familyRole = tables[TableKind.Setups].Select(table => table.Rule.Between).FirstOrDefault(Role.Family);
        return (durations, new JobBuilder(times, park, durations, precedences, familyRole));
    }

    private OrderedDictionary<string, Job> BuildJobs(Routes routes, List<Order> orders, JobBuilder builder)
    {
        routes.ColumnMachines.ForEach(machine => park.For(machine));
        OrderedDictionary<string, Job> jobs = new(
            orders.Select(order => KeyValuePair.Create(order.Id, builder.Build(order))));
        LookAlikes.Warn("jobs", orders.Select(order => (order.Id, order.Key)));
        park.Finish(keepsOrder: routes.ColumnMachines.Count > 0);
        return jobs;
    }

    private OrderedDictionary<string, Job> AddToBasis(List<Order> orders, JobBuilder builder)
    {
        if (park.All.FirstOrDefault(machine => machine.Speed != 1 || machine.Setup.HasValue) is { } timed)
        {
            throw timed.Rows[0]
                .Error("the instance has its durations already, so a speed or a setup cannot be given here.");
        }

        OrderedDictionary<string, Job> jobs = new(basis!.Jobs.Select(job => KeyValuePair.Create(job.Id, job)));
        foreach (var order in orders)
        {
            var job = jobs.GetValueOrDefault(order.Id) ?? jobs.GetValueOrDefault($"J{order.Id}")
                ?? throw order.Key.Error(
                    $"{order.Key.Quoted} is no job of the instance.{Words.Suggestion(order.Id, jobs.Keys)}");
            jobs[job.Id] = builder.WithTerms(job, order);
        }

        // Setups between jobs make each job a family, whether an order names it or not.
        foreach (var job in tables[TableKind.Setups].Exists(table => table.Rule.Between == Role.Job) ? basis.Jobs : [])
        {
            jobs[job.Id] = builder.WithTerms(jobs[job.Id], new Order(job.Id, default, new Terms()));
        }

        return jobs;
    }

    /// <summary>All that says when machines and people are there, and what they have done.</summary>
    private void ReadHours(OrderedDictionary<string, Job> jobs, ProgressTable progress)
    {
        var (shifts, spans) = (new ShiftTable(times, park, workforce), new SpanTable(times, workforce));
        var maintenance = new MaintenanceTable(times, park, workforce);
        tables[TableKind.Setups].ForEach(setups.Read);
        tables[TableKind.Maintenance].ForEach(maintenance.Read);
        tables[TableKind.Shifts].ForEach(shifts.Read);
        shifts.Finish();
        park.All.ToList().ForEach(machine => Availability.Apply(machine, times));
        tables[TableKind.Closed].ForEach(spans.Read);
        tables[TableKind.Overtime].ForEach(spans.Read);
        tables[TableKind.Progress].ForEach(table => progress.Read(table, jobs));
        setups.Finish();
        maintenance.Finish();
    }

    private void WarnOfIgnored(Routes? routes)
    {
        var time = routes?.All.SelectMany(route => route.Steps).SelectMany(step => step.Alternatives)
            .Select(way => (Field?)way.Time).FirstOrDefault();
        workforce.WarnOfIdleSkills();
        foreach (var table in tables.All)
        {
            if (quantities.AreIdleIn(table))
            {
                Quantities.WarnOfIdle(table, time);
            }

            table.WarnOfIgnored();
        }
    }
}
