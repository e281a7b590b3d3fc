package cinema

import org.koin.core.module.dsl.factoryOf
import org.koin.core.qualifier.named
import org.koin.dsl.module

val films = module {
    // The fault: this defines WeeklyProgramme, but the box office asks for Programme.
    single { WeeklyProgramme() }
}

val sales = module {
    includes(films)
    single(named("evening")) { Tariff(1200) }
    single { BoxOffice(get()) }
    factoryOf(::SeatPlan)
    factory { Booking(get(), get(named("evening"))) }
}
