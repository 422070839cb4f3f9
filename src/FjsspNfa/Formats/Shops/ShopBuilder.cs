using FjsspNfa.Formats.Headers;
using FjsspNfa.Formats.Layouts;
using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Shops;

/// <summary>Puts an instance together from sorted tables, or adds them to one of another format.</summary>
internal sealed class ShopBuilder(ShopTables tables, Instance? basis, Omissions omissions, ReadOptions options)
{
    private static readonly Role[] Lengths = [Role.Setup, Role.Wait];

    private static readonly Role[] Points =
    [
        Role.Release, Role.Due, Role.EarliestStart, Role.EarliestEnd, Role.LatestStart, Role.LatestEnd, Role.ActualStart,
        Role.ActualEnd, Role.AssumedStart, Role.AssumedEnd, Role.Start, Role.End,
    ];

    private readonly MachinePark park = new(basis);

    public InstanceReading Build(string source)
    {
        Each(TableKind.Machines, park.Read);
        var routes = basis is null ? LayoutChoice.Read(tables.Unsorted, park.IsListed, source) : null;
        tables.SortTheRest();
        var orders = ReadOrders(routes);
        var times = SettleTimes(routes);

        var setups = new SetupTable(times, park);
        var durations = new Durations(times, park, setups, tables.All.Any(each => each.Table.Has(Role.Quantity)));
        var ids = (basis?.Jobs.Select(job => job.Id) ?? orders.Select(order => order.Id)).ToHashSet();
        var builder = new JobBuilder(
            times, durations, new Precedences(ids, tables[TableKind.Operations].Any() ? routes!.All : []));
        var jobs = routes is null ? AddToBasis(orders, builder) : BuildJobs(routes, orders, builder);
        decimal? now = tables.Settings.Now is { } field ? Math.Max(0, times.Point(field, DayEdge.Start)) : basis?.Now;
        decimal? typedNow = options.TypedNow is { } text
            ? new TypedTimes(times.Dates, options.DateOrder, "--now").Point(text, DayEdge.Start)
            : null;
        ReadMachineTables(times, setups, jobs, new ProgressTable(times, park, builder, typedNow ?? now));
        NameFamilies(setups, orders, jobs);
        WarnOfIgnored(durations, routes);
        return new InstanceReading
        {
            Instance = new Instance
            {
                Name = basis?.Name,
                Resources = basis?.Resources ?? [],
                Weights = WeightsTable.Read(tables[TableKind.Weights]) ?? basis?.Weights,
                Machines = [.. park.All.Select(machine => machine.ToMachine())],
                Jobs = [.. jobs.Values],
                Clock = times.Dates?.Clock,
                Now = now,
            },
            Tables = tables.Describe(routes?.Layout),
            Unit = times.Unit,
        };
    }

    /// <summary>Setups may be between jobs or between products, which are then the families.</summary>
    private static void NameFamilies(SetupTable setups, List<Order> orders, OrderedDictionary<string, Job> jobs)
    {
        var families = setups.Families.ToHashSet();
        if (families.Count == 0 || jobs.Values.Any(job => job.Operations.Any(operation => operation.Family is not null)))
        {
            return;
        }

        var products = orders.ToDictionary(order => order.Id, order => order[Role.Product]?.Text ?? order.Route?.Id);
        bool areProducts = families.Overlaps(products.Values.OfType<string>());
        foreach (var job in areProducts || families.Overlaps(jobs.Keys) ? jobs.Values.ToList() : [])
        {
            string? family = areProducts ? products.GetValueOrDefault(job.Id) : job.Id;
            jobs[job.Id] = job with { Operations = [.. job.Operations.Select(each => each with { Family = family })] };
        }
    }

    private void Each(TableKind kind, Action<HeadedTable> read) => tables[kind].ToList().ForEach(read);

    private List<Order> ReadOrders(Routes? routes)
    {
        var orders = new Orders();
        bool areByProduct = routes is not null && Orders.AreByProduct(routes, tables[TableKind.Orders]);
        if (areByProduct || park.HasCentres)
        {
            omissions.Forbid();
        }

        Each(TableKind.Orders, orders.Read);
        if (routes is null)
        {
            return [.. orders.Listed];
        }

        tables.AddRoutes(routes, areByProduct ? TableKind.Routings : TableKind.Operations);
        return areByProduct ? orders.WithRoutings(routes) : orders.WithRoutes(routes);
    }

    private ShopTimes SettleTimes(Routes? routes)
    {
        var survey = new TimeSurvey(options, tables.Settings, basis);
        foreach (var (_, time) in routes?.All.SelectMany(route => route.Steps).SelectMany(step => step.Alternatives) ?? [])
        {
            survey.Note(time, isPoint: false);
        }

        foreach (var (kind, table) in tables.All)
        {
            IEnumerable<Field> Under(params Role[] roles) => roles.SelectMany(role => table.ValuesIn(table[role]));
            var (lengths, points) = kind switch
            {
                TableKind.Setups => (SetupTable.EntriesIn(table).Select(entry => entry.Time), []),
                TableKind.Shifts => ([], []),
                TableKind.Closed or TableKind.Overtime => ([], SpanTable.PointsIn(table)),
                _ => (Under(kind == TableKind.Maintenance ? [Role.Duration] : Lengths), Under(Points)),
            };
            lengths.ToList().ForEach(field => survey.Note(field, isPoint: false));
            points.ToList().ForEach(field => survey.Note(field, isPoint: true));
        }

        if (tables.Settings.Now is { } now)
        {
            survey.Note(now, isPoint: true);
        }

        return survey.Settle(
            tables[TableKind.Shifts].SelectMany(table => table.ValuesIn(table[Role.Days])).Cast<Field?>().FirstOrDefault());
    }

    private OrderedDictionary<string, Job> BuildJobs(Routes routes, List<Order> orders, JobBuilder builder)
    {
        routes.ColumnMachines.ForEach(machine =>
            park.For(routes.Layout == TableLayout.Flow && CellNumbers.IsDigits(machine.Cell)
                ? machine.Part($"M{machine.Cell.Text}")
                : machine));
        OrderedDictionary<string, Job> jobs = new(
            orders.Select(order => KeyValuePair.Create(order.Id, builder.Build(order))));
        LookAlikes.Warn("jobs", orders.Select(order => (order.Id, order.Key)));
        park.Finish(keepsOrder: routes.ColumnMachines.Count > 0);
        return jobs;
    }

    private OrderedDictionary<string, Job> AddToBasis(List<Order> orders, JobBuilder builder)
    {
        OrderedDictionary<string, Job> jobs = new(basis!.Jobs.Select(job => KeyValuePair.Create(job.Id, job)));
        foreach (var order in orders)
        {
            var job = jobs.GetValueOrDefault(order.Id) ?? jobs.GetValueOrDefault($"J{order.Id}")
                ?? throw order.Key.Error(
                    $"{order.Key.Quoted} is no job of the instance.{Words.Suggestion(order.Id, jobs.Keys)}");
            jobs[job.Id] = builder.WithTerms(job, order);
        }

        return jobs;
    }

    private void ReadMachineTables(
        ShopTimes times, SetupTable setups, OrderedDictionary<string, Job> jobs, ProgressTable progress)
    {
        var (spans, maintenance) = (new SpanTable(times, park), new MaintenanceTable(times, park));
        Each(TableKind.Setups, setups.Read);
        Each(TableKind.Shifts, table => ShiftTable.Read(table, park));
        Each(TableKind.Closed, spans.Read);
        Each(TableKind.Overtime, spans.Read);
        Each(TableKind.Maintenance, maintenance.Read);
        Each(TableKind.Progress, table => progress.Read(table, jobs));
        setups.Finish();
        maintenance.Finish();
    }

    private void WarnOfIgnored(Durations durations, Routes? routes)
    {
        var time = routes?.All.SelectMany(route => route.Steps).SelectMany(step => step.Alternatives).First().Time;
        foreach (var (_, table) in tables.All)
        {
            if (table.Has(Role.Quantity) && !durations.HasUsedQuantityOf(table))
            {
                table.Heading.Leave(table[Role.Quantity], ColumnAdvice.ForQuantity(time));
                table.Drop(Role.Quantity);
            }

            table.WarnOfIgnored();
        }
    }
}
